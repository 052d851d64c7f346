import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { expression, operation, starredExpression, startsExpression, yieldExpression } from "./expressions.js";
import { targets } from "./targets.js";
import type { Tokens } from "./tokens.js";

type Rule = (tokens: Tokens) => void;

export function parentheses(tokens: Tokens): void {
  const mark = tokens.mark();
  const first = opening(tokens, ")", yieldOrItem);
  if (first && comprehension(tokens, ")")) tokens.close("generator_expression", mark);
  else if (first && tokens.accept(")")) tokens.close("parenthesized_expression", mark);
  else rest(tokens, ")", starredExpression, "tuple", mark);
}

export function brackets(tokens: Tokens): void {
  const mark = tokens.mark();
  if (opening(tokens, "]", starredExpression) && comprehension(tokens, "]")) tokens.close("list_comprehension", mark);
  else rest(tokens, "]", starredExpression, "list", mark);
}

export function braces(tokens: Tokens): void {
  const mark = tokens.mark();
  const first = opening(tokens, "}", entry);
  const isSet = first !== undefined && !isEntry(first);
  if (first && comprehension(tokens, "}")) tokens.close(isSet ? "set_comprehension" : "dictionary_comprehension", mark);
  else if (isSet) rest(tokens, "}", starredExpression, "set", mark);
  else rest(tokens, "}", dictionaryEntry, "dictionary", mark);
}

export function argumentList(tokens: Tokens): void {
  const mark = tokens.mark();
  if (opening(tokens, ")", argument) && comprehension(tokens, ")")) tokens.close("generator_expression", mark);
  else rest(tokens, ")", argument, "argument_list", mark);
}

export function subscripts(tokens: Tokens): void {
  tokens.take();
  if (tokens.is("]")) tokens.decline();
  tokens.items("]", subscript);
}

/** Reads the opening bracket, and gives the first item if there is one. */
function opening(tokens: Tokens, closing: string, item: Rule): SyntaxNode | undefined {
  tokens.take();
  if (tokens.is(closing)) return undefined;
  item(tokens);
  return tokens.last();
}

function rest(tokens: Tokens, closing: string, item: Rule, type: string, mark: number): void {
  if (tokens.accept(",")) tokens.items(closing, item);
  else tokens.expect(closing);
  tokens.close(type, mark);
}

/** Reads the clauses after the first item and the closing bracket, if it is a comprehension. */
function comprehension(tokens: Tokens, closing: string): boolean {
  if (!tokens.is("for") && !tokens.is("async")) return false;
  tokens.as("body");
  while (!tokens.accept(closing)) {
    if (tokens.is("if")) {
      tokens.prefixed("if_clause", operation);
      continue;
    }
    const mark = tokens.mark();
    tokens.accept("async");
    tokens.expect("for");
    targets(tokens);
    tokens.expect("in");
    tokens.field("right", operation);
    tokens.close("for_in_clause", mark);
  }
  return true;
}

function yieldOrItem(tokens: Tokens): void {
  if (tokens.is("yield")) yieldExpression(tokens);
  else starredExpression(tokens);
}

function entry(tokens: Tokens): void {
  if (tokens.is("**")) return tokens.prefixed("dictionary_splat", expression);
  const mark = tokens.mark();
  starredExpression(tokens);
  if (tokens.is(":")) withValue(tokens, "key", "pair", mark);
}

function dictionaryEntry(tokens: Tokens): void {
  entry(tokens);
  if (!isEntry(tokens.last())) tokens.decline();
}

function isEntry({ type }: SyntaxNode): boolean {
  return type === "pair" || type === "dictionary_splat";
}

function argument(tokens: Tokens): void {
  if (tokens.is("**")) return tokens.prefixed("dictionary_splat", expression);
  const mark = tokens.mark();
  starredExpression(tokens);
  if (tokens.is("=") && tokens.last().type === "identifier") withValue(tokens, "name", "keyword_argument", mark);
}

function withValue(tokens: Tokens, field: string, type: string, mark: number): void {
  tokens.as(field);
  tokens.take();
  tokens.field("value", expression);
  tokens.close(type, mark);
}

function subscript(tokens: Tokens): void {
  const mark = tokens.mark();
  if (!tokens.is(":")) starredExpression(tokens);
  let colons = 0;
  for (; colons < 2 && tokens.accept(":"); colons++) if (startsExpression(tokens)) expression(tokens);
  if (colons > 0) tokens.close("slice", mark);
  tokens.as("subscript");
}
