import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { firstCode, isCode } from "../syntax.js";
import { assignTo } from "./assignments.js";
import { evaluateCall } from "./calls.js";
import type { Context } from "./context.js";
import { bindParameters, readParameters } from "./functions.js";
import { assume, assuming } from "./narrowing.js";
import { PythonScope } from "./scope.js";
import {
  AWAITABLE,
  addAlternative,
  containerOf,
  contentOf,
  eitherKnown,
  isBuiltIn,
  MAPPING,
  tupleOf,
} from "./values.js";

/** Records the uses in an expression, and gives its value. */
export function evaluate(node: SyntaxNode | undefined, context: Context): Ref {
  if (!node) return UNKNOWN;
  const { links } = context;
  switch (node.type) {
    case "identifier":
      return context.read(context.text(node), node.start);
    case "attribute":
      return attributeOf(evaluate(node.children[0], context), node, context);
    case "call":
      return evaluateCall(node, context);
    case "integer":
    case "float":
    case "true":
    case "false":
      return EXTERNAL;
    case "string":
    case "concatenated_string":
    case "comparison_operator":
    case "not_operator":
    case "dictionary":
      evaluateChildren(node, context);
      return EXTERNAL;
    case "keyword_argument":
      return evaluate(node.children.at(-1), context);
    case "binary_operator": {
      const left = node.children[0];
      evaluateChildren(node, context);
      return left?.type === "string" || left?.type === "list" ? EXTERNAL : UNKNOWN;
    }
    case "list":
    case "set":
    case "tuple":
    case "expression_list": {
      const items: Ref[] = [];
      for (const item of node.children) if (isCode(item)) addAlternative(items, evaluate(item, context));
      return containerOf(links, ITEMS, items.some((item) => item >= 0) ? links.anyOf(items) : UNKNOWN);
    }
    case "subscript":
      return subscript(node, context);
    case "parenthesized_expression":
      return evaluate(firstCode(node), context);
    case "boolean_operator":
    case "conditional_expression":
      return links.anyOf(alternatives(node, context));
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return comprehension(node, context);
    case "lambda": {
      const parameters = readParameters(node.get("parameters"), context);
      context.within(new PythonScope("inline", context.scope), () => {
        bindParameters(parameters, context);
        evaluate(node.get("body"), context);
      });
      return UNKNOWN;
    }
    case "await":
      return contentOf(links, AWAITABLE, evaluate(firstCode(node), context));
    case "named_expression": {
      const value = evaluate(node.get("value"), context);
      context.within(context.scope.host, () => assignTo(node.get("name"), [value], context));
      return value;
    }
    case "yield": {
      const { host } = context.scope;
      const values = valuesOf(firstCode(node), context);
      host.yielded ??= [];
      for (const value of values)
        addAlternative(host.yielded, node.find("from") ? contentOf(links, ITEMS, value) : value);
      return UNKNOWN;
    }
    case "ERROR":
      evaluateFragments(node, context);
      return UNKNOWN;
    default:
      evaluateChildren(node, context);
      return UNKNOWN;
  }
}

export function evaluateChildren(node: SyntaxNode, context: Context): void {
  for (const child of node.children) if (child.named) evaluate(child, context);
}

/** The values that are stored or returned: without `None`, and with a tuple's items kept apart. */
export function valuesOf(node: SyntaxNode | undefined, context: Context): Ref[] {
  if (!node || node.type === "none" || node.type === "ellipsis") return [];
  if (node.type === "conditional_expression" || node.type === "boolean_operator") return alternatives(node, context);
  if (node.type !== "expression_list" || node.find("list_splat")) return [evaluate(node, context)];
  const items = node.children.filter(isCode).map((item) => evaluate(item, context));
  return [tupleOf(context.links, items)];
}

/** The value of `owner.name`, where `node` is that attribute. */
export function attributeOf(owner: Ref, node: SyntaxNode, context: Context): Ref {
  const name = node.children.at(-1);
  if (name?.type !== "identifier") return UNKNOWN;
  const value = context.member(owner, name);
  return context.source.text.startsWith("__class__", name.start) ? classOf(owner, context) : value;
}

export function classOf(value: Ref, { links }: Context): Ref {
  const term = links.termOf(value);
  return term?.[0] === "instance" ? term[1] : UNKNOWN;
}

function alternatives(node: SyntaxNode, context: Context): Ref[] {
  const [left, middle, right] = node.children.filter(isCode);
  if (node.type === "conditional_expression") {
    evaluate(middle, context);
    const chosen = assuming(middle, true, context, () => valuesOf(left, context));
    return chosen.concat(assuming(middle, false, context, () => valuesOf(right, context)));
  }
  const isAnd = node.get("operator")?.type === "and";
  const first = valuesOf(left, context);
  const second = assuming(left, isAnd, context, () => valuesOf(middle, context));
  if (isAnd) return second;
  for (const value of second) addAlternative(first, value);
  return first;
}

function subscript(node: SyntaxNode, context: Context): Ref {
  const { links } = context;
  const container = evaluate(node.children[0], context);
  for (const child of node.children) if (child.field === "subscript") evaluate(child, context);
  if (node.find("slice")) return isBuiltIn(links, container) ? container : UNKNOWN;
  return eitherKnown(links, contentOf(links, ITEMS, container), contentOf(links, MAPPING, container));
}

function comprehension(node: SyntaxNode, context: Context): Ref {
  const { links } = context;
  const outer = context.scope;
  const inner = new PythonScope("inline", outer);
  let item = UNKNOWN;
  context.flow.loop(() => {
    for (const clause of node.children) {
      if (clause.type === "for_in_clause") {
        // The first iterable belongs to the scope outside, which matters in a class body.
        const items = contentOf(links, ITEMS, evaluate(clause.get("right"), context));
        context.scope = inner;
        assignTo(clause.get("left"), [items], context);
      } else if (clause.type === "if_clause") {
        evaluateChildren(clause, context);
        assume(firstCode(clause), true, context);
      }
    }
    const body = node.get("body");
    if (body?.type === "pair") evaluate(body.get("key"), context);
    item = evaluate(body?.type === "pair" ? body.get("value") : body, context);
    return true;
  });
  context.scope = outer;
  return containerOf(links, node.type === "dictionary_comprehension" ? MAPPING : ITEMS, item);
}

/** In code that did not parse, a name is a use unless the tokens beside it show it to be something else. */
function evaluateFragments(node: SyntaxNode, context: Context): void {
  node.children.forEach((child, at) => {
    if (child.type !== "identifier") evaluate(child, context);
    else if (node.children[at - 1]?.type === ".") context.member(UNKNOWN, child);
    else if (node.children[at + 1]?.type !== "=") evaluate(child, context);
  });
}
