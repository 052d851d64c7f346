import { type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { aliasName, firstCode, isCode, lastName, parameterName } from "../syntax.js";
import { genericType, typeOf } from "./annotations.js";
import { assignTo, bindName } from "./assignments.js";
import type { Context } from "./context.js";
import { classOf, evaluate, evaluateChildren } from "./expressions.js";
import { MAX_DEFINITIONS } from "./flow.js";
import { bindParameters, defineFunction } from "./functions.js";
import { type ClassContext, PythonScope, UNKNOWN_STATE } from "./scope.js";
import { runBlock } from "./statements.js";

/** These external bases add no members. Leaving them out keeps an unknown member from counting as external. */
const MARKER_BASES = new Set(["object", "Generic", "Protocol", "ABC"]);

/** Reads a `def` or a `class`, with its decorators. */
export function define(statement: SyntaxNode, context: Context): void {
  const node = statement.get("definition") ?? statement;
  const identifier = node.get("name");
  const position = identifier && context.positions.get(identifier);
  const decorators: string[] = [];
  for (const decorator of statement.children) {
    if (decorator.type !== "decorator") continue;
    const expression = firstCode(decorator);
    if (expression) context.links.decorate(position, expression.start, evaluate(expression, context));
    decorators.push(lastName(decorator, context.source));
  }
  if (position !== undefined && decorators.includes("override")) context.links.describe(position, { overrides: true });
  const isMethod = context.scope.kind === "class";
  withTypeParameters(node.get("type_parameters"), context, () => {
    if (node.type === "class_definition") defineClass(node, position, context);
    else defineFunction(node, decorators, isMethod, context);
  });
  if (!identifier) return;

  const name = context.text(identifier);
  const variable = context.scope.variable(name);
  if (position === undefined) context.flow.assign(variable, UNKNOWN_STATE);
  else {
    // Overloads and accessors add to a name. Any other definition replaces it.
    const addsToName = decorators.length > 0 || variable.isOverloaded;
    const earlier = addsToName && node.type === "function_definition" ? (variable.state?.names ?? []) : [];
    const siblings = earlier.filter((ref) => context.links.termOf(ref)?.[0] === "symbol").slice(-MAX_DEFINITIONS);
    bindName(name, [...siblings, context.links.symbol(position)], context);
    variable.isOverloaded = decorators.includes("overload");
  }
}

/** Reads `type X[T] = …`. */
export function defineAlias(statement: SyntaxNode, context: Context): void {
  const name = aliasName(statement);
  const left = firstCode(statement.get("left"));
  if (name) {
    const read = (): Ref => typeOf(statement.get("right"), context);
    assignTo(name, [withTypeParameters(left?.find("type_parameter"), context, read)], context);
  } else evaluateChildren(statement, context);
}

function defineClass(node: SyntaxNode, position: number | undefined, context: Context): void {
  const { links } = context;
  const bases: Ref[] = [];
  for (const base of node.get("superclasses")?.children.filter(isCode) ?? []) {
    const isGeneric = base.type === "subscript";
    const ref = evaluate(isGeneric ? base.children[0] : base, context);
    if (isGeneric) genericType(base, ref, context);
    const isMarker = MARKER_BASES.has(lastName(base, context.source)) && links.termOf(ref)?.[0] !== "symbol";
    if (isMarker && position !== undefined && lastName(base, context.source) === "Protocol")
      links.describe(position, { structural: true });
    if (!isMarker && base.type !== "keyword_argument" && base.type !== "dictionary_splat") bases.push(ref);
  }

  const type = position === undefined ? UNKNOWN : links.symbol(position);
  const inherited = position === undefined ? links.instance(bases[0] ?? UNKNOWN) : links.super(type);
  const enclosing: ClassContext = { position, type, self: links.instance(type), inherited };
  if (position !== undefined) links.describe(position, { bases });
  const body = node.get("body");
  if (body) context.within(new PythonScope("class", context.scope, enclosing), () => runBlock(body, context));
}

function withTypeParameters<T>(list: SyntaxNode | undefined, context: Context, read: () => T): T {
  if (!list) return read();
  return context.within(new PythonScope("types", context.scope), () => {
    for (const parameter of list.children.filter(isCode)) {
      const name = parameterName(parameter);
      const bound = typeOf(parameter.find("constrained_type")?.children.at(-1), context);
      if (name) bindParameters([{ name: context.text(name), value: classOf(bound, context) }], context);
    }
    return read();
  });
}
