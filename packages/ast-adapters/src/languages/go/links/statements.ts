import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import { codeChildren } from "../../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { namesOf, receiverOf, specsOf } from "../syntax.js";
import type { Context } from "./context.js";
import { contentOf, visitExpression } from "./expressions.js";
import { KEYS } from "./spaces.js";
import { declareTypeParameter, declareTypeParameters, visitDeclaredType, visitSignature, visitType } from "./types.js";

const OPENS_BLOCK = /^block$|^(?:if|for|select|expression_switch)_statement$|_case$/;
const GIVES_OK = new Set(["type_assertion_expression", "index_expression", "unary_expression"]);

/** Reads a function, method or function literal, and returns the result of calling it. */
export function visitFunction(context: Context, node: SyntaxNode): Ref {
  return context.inBlock(() => {
    const receiver = receiverOf(node)?.get("type");
    const generic = receiver?.find("generic_type") ?? receiver;
    for (const parameter of codeChildren(generic?.get("type_arguments"))) declareTypeParameter(context, parameter);
    const result = visitSignature(context, node);
    const body = node.get("body");
    if (body) visitStatement(context, body);
    return result;
  });
}

export function visitStatement(context: Context, node: SyntaxNode): void {
  switch (node.type) {
    case "var_declaration":
    case "const_declaration":
      visitVariables(context, node);
      return;
    case "type_declaration":
      for (const spec of codeChildren(node)) visitLocalType(context, spec);
      return;
    case "short_var_declaration":
    case "receive_statement":
      assign(context, node, valuesOf(context, node.get("right"), codeChildren(node.get("left")).length));
      return;
    case "range_clause": {
      const ranged = visitExpression(context, node.get("right"));
      assign(context, node, [contentOf(context, KEYS, ranged), contentOf(context, ITEMS, ranged)]);
      return;
    }
    case "type_switch_statement":
      context.inBlock(() => visitTypeSwitch(context, node));
      return;
    default:
      if (OPENS_BLOCK.test(node.type)) context.inBlock(() => visitParts(context, node));
      else if (/_statement$|^statement_list$|^for_clause$|^ERROR$/.test(node.type)) visitParts(context, node);
      else visitExpression(context, node);
  }
}

function visitParts(context: Context, node: SyntaxNode): void {
  for (const child of node.children) if (child.named) visitStatement(context, child);
}

function visitVariables(context: Context, declaration: SyntaxNode): void {
  let previous: readonly Ref[] = [];
  for (const spec of specsOf(declaration)) {
    if (!spec.type.endsWith("_spec")) continue;
    const names = namesOf(spec);
    const [type, written] = [spec.get("type"), spec.get("value")];
    const declared = type && visitDeclaredType(context, names, type, false);
    const values = valuesOf(context, written, names.length);
    // A constant without a type or value repeats those of the line above.
    if (type || written) previous = names.map((_, at) => declared ?? values[at] ?? UNKNOWN);
    for (const [at, name] of names.entries()) {
      const position = context.positions.get(name);
      const value = previous[at] ?? UNKNOWN;
      if (position === undefined || !context.isTopLevel(position)) context.declare(name, value);
      else if (!type) context.links.describe(position, { is: value });
    }
  }
}

function visitLocalType(context: Context, spec: SyntaxNode): void {
  const name = spec.get("name");
  if (!name) return;
  context.declare(name, UNKNOWN);
  const value = context.inBlock(() => {
    declareTypeParameters(context, spec.get("type_parameters"));
    return visitType(context, spec.get("type"));
  });
  context.declare(name, value);
}

/** One value for each of `count` names. */
function valuesOf(context: Context, list: SyntaxNode | undefined, count: number): Ref[] {
  const nodes = list?.type === "expression_list" ? codeChildren(list) : list ? [list] : [];
  const values = nodes.map((node) => visitExpression(context, node));
  const [only] = values;
  if (only === undefined || values.length > 1 || count < 2) return values;
  if (GIVES_OK.has(nodes[0]?.type ?? "")) return [only, EXTERNAL];
  return Array.from({ length: count }, (_, at) => context.links.unwrap(`${at}`, only));
}

function assign(context: Context, node: SyntaxNode, values: readonly Ref[]): void {
  const declares = node.find(":=") !== undefined;
  for (const [at, name] of codeChildren(node.get("left")).entries()) {
    if (declares) context.declare(name, values[at] ?? UNKNOWN);
    else visitExpression(context, name);
  }
}

/** In a case with one type, the variable has that type. */
function visitTypeSwitch(context: Context, node: SyntaxNode): void {
  const initializer = node.get("initializer");
  if (initializer) visitStatement(context, initializer);
  const subject = visitExpression(context, node.get("value"));
  const [alias] = codeChildren(node.get("alias"));
  for (const clause of node.children.filter(({ type }) => type.endsWith("_case"))) {
    context.inBlock(() => {
      const parts = codeChildren(clause);
      const types = parts.filter(({ field }) => field === "type").map((type) => visitType(context, type));
      if (alias) context.declare(alias, types.length === 1 ? (types[0] as Ref) : subject);
      for (const part of parts) if (part.field !== "type") visitStatement(context, part);
    });
  }
}
