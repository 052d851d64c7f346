import { EXTERNAL, FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { contentOf, ITEMS, ifWrapper } from "../../../kit/wrappers.js";
import { linkBlock } from "./blocks.js";
import { type ClosureInputs, inputsOfCall } from "./closures.js";
import { linkPattern } from "./patterns.js";
import type { RustScope } from "./scope.js";
import { FIELD, QUALIFIER, TYPE, VALUE } from "./spaces.js";
import { callMethod, callPath } from "./standard-calls.js";
import { CELL, FUTURE, MAP, MAYBE } from "./standard-types.js";
import { linkMacroCall } from "./tokens.js";
import { lastName, linkPath, linkType, linkTypeArguments } from "./types.js";
import { firstKnown, partOf, tupleOf } from "./values.js";

/** Records the names in an expression, and gives its value. */
export function linkExpression(node: SyntaxNode | undefined, scope: RustScope): Ref {
  if (!node?.named) return UNKNOWN;
  const { links } = scope;
  const { children } = node;
  switch (node.type) {
    case "self":
      return scope.self;
    case "identifier":
    case "scoped_identifier": {
      const value = linkPath(node, VALUE, scope);
      return node.end - node.start === 4 && scope.nameOf(node) === "None" ? UNKNOWN : value;
    }
    case "call_expression":
      return linkCall(node, scope);
    case "field_expression": {
      const owner = linkExpression(children[0], scope);
      const field = children.at(-1) ?? node;
      if (field.type === "integer_literal") return partOf(links, owner, scope.nameOf(field));
      return scope.field(owner, scope.nameOf(field), field.start);
    }
    case "string_literal":
    case "integer_literal":
    case "float_literal":
    case "boolean_literal":
      return EXTERNAL;
    case "block":
      return linkBlock(node, scope);
    case "reference_expression":
    case "unsafe_block":
    case "const_block":
    case "else_clause":
      return linkExpression(children.at(-1), scope);
    case "parenthesized_expression":
      return linkExpression(children[1], scope);
    case "unary_expression": {
      const operand = linkExpression(children[1], scope);
      if (children[0]?.type !== "*") return operand;
      // The second star of `**self` goes through `Deref`, to a value that has none of the type's own methods.
      const isTarget = scope.code.text.startsWith("**self", node.start) && node.end - node.start === "**self".length;
      if (isTarget && links.termOf(operand)?.[0] === "instance") return UNKNOWN;
      return ifWrapper(links, CELL, operand, operand);
    }
    case "try_expression":
      return contentOf(links, MAYBE, linkExpression(children[0], scope));
    case "await_expression":
      return contentOf(links, FUTURE, linkExpression(children[0], scope));
    case "async_block":
      return links.wrap(FUTURE, linkExpression(children.at(-1), scope));
    case "macro_invocation":
      return linkMacroCall(node, scope);
    case "type_cast_expression":
      linkExpression(children[0], scope);
      return linkType(node.get("type"), scope);
    case "generic_function":
      linkTypeArguments(node.get("type_arguments"), scope);
      return linkExpression(children[0], scope);
    case "index_expression": {
      const container = linkExpression(children[0], scope);
      linkExpression(children[2], scope);
      if (children[2]?.type === "range_expression") return container;
      return ifWrapper(links, MAP, container, contentOf(links, ITEMS, container));
    }
    case "tuple_expression":
      return tupleOf(links, linkEach(node, scope));
    case "array_expression":
      return links.wrap(ITEMS, linkEach(node, scope)[0] ?? UNKNOWN);
    case "range_expression":
      linkEach(node, scope);
      return links.wrap(ITEMS, EXTERNAL);
    case "struct_expression":
      return linkStruct(node, scope);
    case "closure_expression":
      return linkClosure(node, scope);
    case "let_condition":
      linkPattern(node.get("pattern"), linkExpression(node.get("value"), scope), scope);
      return EXTERNAL;
    case "if_expression":
    case "while_expression": {
      const inner = scope.nested();
      linkExpression(node.get("condition"), inner);
      const value = linkExpression(node.get("consequence") ?? node.get("body"), inner);
      return firstKnown(value, linkExpression(node.get("alternative"), scope));
    }
    case "for_expression": {
      const inner = scope.nested();
      const sequence = linkExpression(node.get("value"), scope);
      const pair = (held: Ref): Ref => tupleOf(links, [UNKNOWN, held]);
      linkPattern(node.get("pattern"), ifWrapper(links, MAP, sequence, contentOf(links, ITEMS, sequence), pair), inner);
      linkExpression(node.get("body"), inner);
      return UNKNOWN;
    }
    case "match_expression":
      return linkMatch(node, scope);
    // Inside a syntax error, a lone name may be a declaration, so it is not recorded as a use.
    case "ERROR":
      for (const child of children) if (child.children.length > 0) linkExpression(child, scope);
      return UNKNOWN;
    case "label":
    case "lifetime":
    case "attribute_item":
    case "inner_attribute_item":
      return UNKNOWN;
    default:
      for (const child of children) linkExpression(child, scope);
      return UNKNOWN;
  }
}

function linkEach(list: SyntaxNode | undefined, scope: RustScope, inputs?: ClosureInputs): Ref[] {
  const values: Ref[] = [];
  for (const child of list?.children ?? []) {
    if (child.type === "closure_expression") values.push(linkClosure(child, scope, inputs, values.length));
    else if (child.named) values.push(linkExpression(child, scope));
  }
  return values;
}

function linkCall(node: SyntaxNode, scope: RustScope): Ref {
  const list = node.children.at(-1);
  let callee = node.children[0] ?? node;
  if (callee.type === "generic_function") {
    linkTypeArguments(callee.get("type_arguments"), scope);
    callee = callee.children[0] ?? callee;
  }
  const last = callee.children.at(-1) ?? callee;
  if (callee.type === "field_expression" && last.type === "field_identifier") {
    const receiver = linkExpression(callee.children[0], scope);
    const linkArguments = (inputs: ClosureInputs): Ref => linkEach(list, scope, inputs).at(-1) ?? UNKNOWN;
    return callMethod(scope, receiver, scope.nameOf(last), last.start, linkArguments);
  }
  const path = callee.type === "scoped_identifier" ? callee.get("path") : undefined;
  const owner = path ? linkPath(path, QUALIFIER, scope) : UNKNOWN;
  const name = path || callee.type === "identifier" ? scope.nameOf(last) : "";
  const ref = path ? scope.member(owner, name, VALUE, last.start) : linkExpression(callee, scope);
  const [argument = UNKNOWN] = linkEach(list, scope, inputsOfCall(scope.links, ref));
  return callPath(scope, { ref, name, owner, ownerName: lastName(path, scope) }, argument);
}

function linkClosure(node: SyntaxNode, scope: RustScope, inputs?: ClosureInputs, argument = 0): Ref {
  const inner = scope.nested();
  const parameters = node.get("parameters")?.children.filter((child) => child.named || child.type === "_") ?? [];
  for (const [at, parameter] of parameters.entries()) linkPattern(parameter, inputs?.(argument, at) ?? UNKNOWN, inner);
  const declared = linkType(node.get("return_type"), scope);
  return scope.links.wrap(FUNCTION_WRAPPER, firstKnown(declared, linkExpression(node.get("body"), inner)));
}

function linkStruct(node: SyntaxNode, scope: RustScope): Ref {
  const type = linkPath(node.children[0] ?? node, TYPE, scope);
  for (const initializer of node.get("body")?.children ?? []) {
    const isShorthand = initializer.type === "shorthand_field_initializer";
    const name = isShorthand ? initializer.children.at(-1) : initializer.get("field");
    if (name) scope.member(type, scope.nameOf(name), FIELD, name.start);
    linkExpression(name ? initializer.children.at(-1) : initializer, scope);
  }
  return scope.links.instance(type);
}

function linkMatch(node: SyntaxNode, scope: RustScope): Ref {
  const subject = linkExpression(node.get("value"), scope);
  let value = UNKNOWN;
  for (const arm of node.get("body")?.children ?? []) {
    const pattern = arm.get("pattern");
    if (!pattern) continue;
    const inner = scope.nested();
    linkPattern(pattern.children[0], subject, inner);
    linkExpression(pattern.get("condition"), inner);
    value = firstKnown(value, linkExpression(arm.get("value"), inner));
  }
  return value;
}
