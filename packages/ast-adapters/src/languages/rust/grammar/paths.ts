import { CLOSERS } from "../../../kit/text.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { typeArguments } from "./generics.js";
import type { Tokens } from "./tokens.js";
import { type } from "./types.js";

const ENDS_IN_ANGLE: readonly string[] = ["bracketed_type", "generic_type"];

export function startsPath({ token }: Tokens): boolean {
  return token === "identifier" || isPathKeyword(token) || token === "::" || token === "<" || token === "<<";
}

/**
 * Reads a path as that of a value; `makeType` can turn it into a type. It stops before the `::` of `::{` and `::*`.
 * Type arguments at its end make it a `generic_type`, and need no `::` before them in a type.
 */
export function path(tokens: Tokens, isType = false): void {
  const mark = tokens.mark();
  if (tokens.splits("<")) bracketedType(tokens);
  else if (!tokens.is("::")) segment(tokens);
  for (;;) {
    const next = tokens.is("::") ? tokens.peek() : undefined;
    const endsInName = tokens.mark() > mark && !ENDS_IN_ANGLE.includes(tokens.last().type);
    if (endsInName && (next === "<" || next === "<<" || (isType && (tokens.is("<") || tokens.is("<<"))))) {
      if (!next || tokens.last().type === "identifier") makeType(tokens.last());
      tokens.as("type");
      tokens.accept("::");
      typeArguments(tokens);
      tokens.close("generic_type", mark);
    } else if (next === "identifier" || next === "super") {
      if (tokens.mark() > mark) tokens.as("path");
      tokens.take();
      tokens.field("name", segment);
      tokens.close("scoped_identifier", mark);
    } else if (endsInName || (tokens.mark() > mark && tokens.last().type === "generic_type")) return;
    else tokens.decline();
  }
}

export function makeType(node: SyntaxNode): void {
  if (node.type === "identifier") node.type = "type_identifier";
  else if (node.type === "scoped_identifier") {
    node.type = "scoped_type_identifier";
    makeType(node.children.at(-1) ?? node);
  }
}

/** Reads on from the `!` after a macro's path. */
export function macroCall(tokens: Tokens, mark: number): void {
  tokens.as("macro");
  tokens.take();
  tokenTree(tokens);
  tokens.close("macro_invocation", mark);
}

/** Reads a macro's arguments. Only the outer brackets become nodes, because the rest is read from the text. */
export function tokenTree(tokens: Tokens): void {
  const mark = tokens.mark();
  const closing = CLOSERS[tokens.token] ?? tokens.decline();
  tokens.take();
  for (const open = [closing]; open.length > 1 || !tokens.is(closing); tokens.advance()) {
    const inner = CLOSERS[tokens.token];
    if (inner) open.push(inner);
    else if (tokens.token === open.at(-1)) open.pop();
    else if (")]}".includes(tokens.token)) tokens.decline();
  }
  tokens.take();
  tokens.close("token_tree", mark);
}

function isPathKeyword(token: string): boolean {
  return token === "self" || token === "super" || token === "crate";
}

function segment(tokens: Tokens): void {
  if (!tokens.is("identifier") && !isPathKeyword(tokens.token)) tokens.decline();
  tokens.takeNamed(tokens.token);
}

function bracketedType(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.take();
  type(tokens);
  if (tokens.is("as")) {
    tokens.as("type");
    tokens.take();
    tokens.field("alias", type);
    tokens.close("qualified_type", mark + 1);
  }
  tokens.splits(">");
  tokens.expect(">");
  tokens.close("bracketed_type", mark);
}
