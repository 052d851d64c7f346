import { EXTERNAL, FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import { codeChildren } from "../../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import type { Context } from "./context.js";
import { FIELD, KEY, KEYS } from "./spaces.js";
import { visitFunction } from "./statements.js";
import { visitType, visitTypeName } from "./types.js";

const TRUTH_OPERATORS = new Set(["==", "!=", "<", "<=", ">", ">=", "&&", "||"]);

/** Records the uses in an expression, and gives its value. */
export function visitExpression(context: Context, node: SyntaxNode | undefined): Ref {
  if (!node) return UNKNOWN;
  const { links } = context;
  const part = (field: string): Ref => visitExpression(context, node.get(field));
  switch (node.type) {
    case "identifier":
      return context.useName(node);
    case "selector_expression": {
      const [owner, name] = [node.get("operand"), node.get("field")];
      if (!name) return UNKNOWN;
      return owner?.type === "identifier"
        ? context.useQualified(owner, name)
        : context.useMember(part("operand"), name);
    }
    case "call_expression":
      return visitCall(context, node);
    case "composite_literal": {
      const type = visitType(context, node.get("type"));
      visitElements(context, node.get("body"), type);
      return type;
    }
    case "func_literal":
      return links.wrap(FUNCTION_WRAPPER, visitFunction(context, node));
    case "unary_expression":
      return node.get("operator")?.type === "<-" ? contentOf(context, KEYS, part("operand")) : part("operand");
    case "binary_expression": {
      const [left, right] = [part("left"), part("right")];
      return TRUTH_OPERATORS.has(node.get("operator")?.type ?? "") ? EXTERNAL : left === EXTERNAL ? right : left;
    }
    case "index_expression":
      part("index");
      return contentOf(context, ITEMS, part("operand"));
    case "slice_expression":
    case "parenthesized_expression":
      return codeChildren(node).map((child) => visitExpression(context, child))[0] ?? UNKNOWN;
    case "type_assertion_expression":
      part("operand");
      return visitType(context, node.get("type"));
    case "type_conversion_expression": {
      part("operand");
      const type = node.get("type");
      // `f[T](x)` may also call a generic function, or an item of a list.
      return type?.type === "generic_type" ? links.call(visitTypeName(context, type)) : visitType(context, type);
    }
    case "type_instantiation_expression": {
      const [generic, ...types] = codeChildren(node);
      for (const type of types) visitType(context, type);
      return visitTypeName(context, generic);
    }
    case "field_identifier":
      return context.useMember(UNKNOWN, node);
    default:
      if (node.type.endsWith("_literal")) return EXTERNAL;
      if (node.type.endsWith("_type") || node.type === "type_identifier") return visitType(context, node);
      for (const child of node.children) if (child.named) visitExpression(context, child);
      return UNKNOWN;
  }
}

/** Looks into a wrapper at once where it can, so that the fields of a struct without a name stay known. */
export function contentOf({ links }: Context, tag: string, wrapper: Ref): Ref {
  const term = links.termOf(wrapper);
  for (const part of term?.[0] === "either" ? [links.termOf(term[1]), links.termOf(term[2])] : [term]) {
    if (part?.[0] === "wrap" && part[1] === tag) return part[2];
  }
  return term?.[0] === "wrap" ? UNKNOWN : links.unwrap(tag, wrapper);
}

function visitCall(context: Context, node: SyntaxNode): Ref {
  const { links } = context;
  const callee = node.get("function");
  visitType(context, node.get("type_arguments"));
  const isIndexed = callee?.type === "index_expression";
  if (isIndexed) visitExpression(context, callee.get("index"));
  const named = visitExpression(context, isIndexed ? callee.get("operand") : callee);
  const args = codeChildren(node.get("arguments")).map((argument) => visitExpression(context, argument));
  const [first = UNKNOWN] = args;
  const name = callee?.type === "identifier" ? context.text(callee) : "";
  if (name === "make" || name === "append" || name === "new") return first;
  if (named === EXTERNAL) return EXTERNAL;
  // A conversion to a local type, or to a type parameter.
  if (context.shapes.has(named) || context.constraints.has(named)) return context.constraints.get(named) ?? named;
  if (!mayInferResult(context, node, args)) {
    const results = links.either(links.wrap("0", EXTERNAL), links.wrap("1", EXTERNAL));
    return links.callOr(named, links.either(EXTERNAL, results));
  }
  return links.call(isIndexed ? links.first(links.when(ITEMS, named, contentOf(context, ITEMS, named)), named) : named);
}

/** Another module knows no type of the project. It can return one only from a generic function, which no method is. */
function mayInferResult(context: Context, call: SyntaxNode, args: readonly Ref[]): boolean {
  const callee = call.get("function");
  if (callee?.type !== "selector_expression" || call.get("type_arguments")) return true;
  const owner = callee.get("operand");
  const isMethod = owner?.type !== "identifier" || context.isLocal(context.text(owner));
  return !isMethod && args.some((arg) => arg !== EXTERNAL);
}

/** The inside of a composite literal, where nested literals may leave their type out. */
function visitElements(context: Context, body: SyntaxNode | undefined, type: Ref): void {
  const visitElement = (element: SyntaxNode | undefined, tag: string): void => {
    const [value] = codeChildren(element);
    if (value?.type === "literal_value") visitElements(context, value, contentOf(context, tag, type));
    else visitExpression(context, value);
  };
  for (const element of codeChildren(body)) {
    const isKeyed = element.type === "keyed_element";
    const [key] = isKeyed ? codeChildren(element.get("key")) : [];
    if (key?.type === "identifier") visitKey(context, key, type);
    else if (key) visitElement(element.get("key"), KEYS);
    visitElement(isKeyed ? element.get("value") : element, ITEMS);
  }
}

/** A name before a colon is a field in a struct, and an expression in a map or array. */
function visitKey(context: Context, key: SyntaxNode, type: Ref): void {
  const { links } = context;
  const term = links.termOf(type);
  const form = term?.[0] === "either" ? links.termOf(term[1])?.[0] : term?.[0];
  if (context.shapes.has(type)) context.useMember(type, key);
  else if (form === "wrap") context.useName(key);
  else {
    const name = context.text(key);
    const isLocal = context.isLocal(name);
    const asExpression = links.when(ITEMS, type, isLocal ? EXTERNAL : context.lookUp(name));
    links.use(links.first(asExpression, links.member(type, name, FIELD)), key.start);
    if (!isLocal && (type < 0 || context.isImported(type)))
      links.use(links.member(type < 0 ? EXTERNAL : type, name, KEY), key.start);
  }
}
