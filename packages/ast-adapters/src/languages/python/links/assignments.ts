import { type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { firstCode, isCode, lastName } from "../syntax.js";
import { looksLikeType, typeOf } from "./annotations.js";
import type { Context } from "./context.js";
import { attributeOf, evaluate, valuesOf } from "./expressions.js";
import { containerOf, contentOf, eitherKnown } from "./values.js";

const TYPE_NAME = /^_*[A-Z]\w*[a-z]\w*$/;

/** Reads `a = b = value` or `a: Type = value`, and gives the values. */
export function assignment(node: SyntaxNode, context: Context): readonly Ref[] {
  const left = node.children[0];
  const right = node.get("right");
  const annotation = node.get("type");
  const declared = typeOf(annotation, context);
  const isAlias = annotation
    ? lastName(annotation, context.source) === "TypeAlias"
    : context.scope.kind === "module" &&
      TYPE_NAME.test(lastName(left, context.source)) &&
      looksLikeType(right, context);
  let values: readonly Ref[];
  if (right?.type === "assignment") values = assignment(right, context);
  else values = isAlias ? [typeOf(right, context)] : valuesOf(right, context);

  const position = left && context.positions.get(left.get("attribute") ?? left);
  if (declared !== UNKNOWN) {
    if (position !== undefined) context.storedValues.declare(position, declared);
    else if (left?.type === "identifier" && context.scope.kind === "function") {
      context.scope.variable(context.text(left)).declared = declared;
    }
  }
  // In a class, `date: date` binds nothing, so the next annotation still means the type.
  if (right || context.scope.kind !== "class") assignTo(left, declared === UNKNOWN ? values : [declared], context);
  return values;
}

/** Stores values in a target of any shape. */
export function assignTo(target: SyntaxNode | undefined, values: readonly Ref[], context: Context): void {
  const { links } = context;
  switch (target?.type) {
    case undefined:
      break;
    case "identifier":
      assignName(target, values, context);
      break;
    case "attribute":
      assignAttribute(target, values, context);
      break;
    case "as_pattern_target":
    case "parenthesized_expression":
      assignTo(firstCode(target), values, context);
      break;
    case "list_splat_pattern":
    case "list_splat":
      assignTo(firstCode(target), [containerOf(links, ITEMS, links.anyOf(values))], context);
      break;
    case "pattern_list":
    case "tuple_pattern":
    case "list_pattern":
    case "tuple":
    case "list": {
      const whole = links.anyOf(values);
      const item = contentOf(links, ITEMS, whole);
      const hasRest = target.children.some((part) => part.type.startsWith("list_splat"));
      target.children.filter(isCode).forEach((part, at) => {
        assignTo(part, [hasRest ? item : eitherKnown(links, contentOf(links, `${at}`, whole), item)], context);
      });
      break;
    }
    default:
      evaluate(target, context);
  }
}

/** Binds a name to a definition or an import, so that writing it is a use of `refs`. */
export function bindName(name: string, refs: readonly Ref[], context: Context): void {
  context.flow.assign(context.scope.variable(name), { values: refs, names: refs });
}

function assignName(identifier: SyntaxNode, values: readonly Ref[], context: Context): void {
  const { links, scope, storedValues } = context;
  const name = context.text(identifier);
  const position = context.positions.get(identifier);
  if (position !== undefined) {
    for (const value of values) storedValues.store(position, value);
    bindName(name, [links.symbol(position)], context);
    return;
  }

  const isGlobal = scope.globals?.has(name) === true;
  const variable = (isGlobal ? context.module : scope).variable(name);
  const holdsSymbols = isGlobal || scope.kind === "module" || scope.kind === "class";
  const symbols = (holdsSymbols && variable.state?.names.flatMap((ref) => links.positionOf(ref) ?? [])) || [];
  if (symbols.length > 0) context.read(name, identifier.start);
  for (const symbol of symbols) for (const value of values) storedValues.store(symbol, value);
  if (symbols.length > 0 || isGlobal) return;
  context.flow.assign(variable, { values: variable.declared === undefined ? values : [variable.declared], names: [] });
}

function assignAttribute(target: SyntaxNode, values: readonly Ref[], context: Context): void {
  const owner = evaluate(target.children[0], context);
  const name = target.get("attribute");
  if (!name) return;
  if (!context.positions.has(name)) attributeOf(owner, target, context);
  const enclosing = context.scope.enclosingClass;
  if (enclosing?.position === undefined || (owner !== enclosing.self && owner !== enclosing.type)) return;
  for (const value of values) context.storedValues.storeAttribute(enclosing.position, context.text(name), value);
}
