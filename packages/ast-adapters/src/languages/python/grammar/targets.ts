import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { isCode } from "../syntax.js";
import { expressions, primary } from "./expressions.js";
import type { Tokens } from "./tokens.js";

const PATTERNS: ReadonlyMap<string, string> = new Map([
  ["expression_list", "pattern_list"],
  ["tuple", "tuple_pattern"],
  ["parenthesized_expression", "tuple_pattern"],
  ["list", "list_pattern"],
  ["list_splat", "list_splat_pattern"],
]);

/** Reads what a `for` assigns to. */
export function targets(tokens: Tokens): void {
  expressions(tokens, target);
  makeLastTarget(tokens);
}

/** Turns the last expression into an assignment target, once the token after it shows that it is one. */
export function makeLastTarget(tokens: Tokens): void {
  rename(tokens.last(), tokens);
  tokens.as("left");
}

function target(tokens: Tokens): void {
  if (tokens.is("*")) tokens.prefixed("list_splat", primary);
  else primary(tokens);
}

function rename(node: SyntaxNode, tokens: Tokens): void {
  if (node.type === "identifier" || node.type === "attribute" || node.type === "subscript") return;
  node.type = PATTERNS.get(node.type) ?? tokens.decline();
  for (const child of node.children) if (isCode(child)) rename(child, tokens);
}
