import { expression, LEVEL, operators, suffixes } from "./expressions.js";
import { attributes, item, startsItem } from "./items.js";
import { macroCall, path, tokenTree } from "./paths.js";
import { pattern } from "./patterns.js";
import type { Tokens } from "./tokens.js";
import { type } from "./types.js";

const BRACED_MACRO = /[\w:]+!\s*\{/y;
const MACRO_DEFINITION = /macro_rules!/y;
const ASYNC_BLOCK = /async\s*(?:move\s*)?\{/y;

export function block(tokens: Tokens, field?: string, mark = tokens.mark()): void {
  tokens.expect("{");
  while (!tokens.accept("}")) statement(tokens);
  tokens.close("block", mark);
  if (field) tokens.as(field);
}

/** Reads an expression that ends in a block, if there is one. */
export function blockExpression(tokens: Tokens): boolean {
  const mark = tokens.mark();
  if (tokens.is("'")) {
    tokens.quotedName("label");
    tokens.expect(":");
  }
  if (tokens.is("{")) {
    block(tokens, undefined, mark);
    return true;
  }
  const type = withKeyword(tokens);
  if (type) tokens.close(type, mark);
  else if (tokens.mark() > mark) tokens.decline();
  return type !== undefined;
}

/** Returns the node type of what it has read, if anything. */
function withKeyword(tokens: Tokens): string | undefined {
  const { token } = tokens;
  switch (token) {
    case "if":
      tokens.take();
      condition(tokens);
      block(tokens, "consequence");
      if (tokens.is("else")) elseClause(tokens);
      return "if_expression";
    case "match":
      tokens.take();
      expression(tokens, false);
      tokens.as("value");
      arms(tokens);
      return "match_expression";
    case "while":
    case "loop":
    case "for":
      tokens.take();
      if (token === "while") condition(tokens);
      if (token === "for") binding(tokens, "in", LEVEL.assignment);
      block(tokens, "body");
      return `${token}_expression`;
    case "async":
    case "unsafe":
    case "try":
    case "const":
      if (token === "async" && !tokens.isAt(ASYNC_BLOCK)) return undefined;
      tokens.take();
      if (token === "async") tokens.accept("move");
      block(tokens, token === "const" ? "body" : undefined);
      return `${token}_block`;
    default:
      return undefined;
  }
}

function statement(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.accept(";")) return tokens.close("empty_statement", mark);
  if (tokens.is("let")) return declaration(tokens, mark);
  if (tokens.is("#")) return attributes(tokens);
  if (startsItem(tokens) && !tokens.isAt(ASYNC_BLOCK)) return item(tokens);
  if (tokens.isAt(MACRO_DEFINITION)) return macroDefinition(tokens, mark);
  const isMacro = tokens.is("identifier") && tokens.isAt(BRACED_MACRO);
  if (isMacro) {
    path(tokens);
    macroCall(tokens, mark);
  }
  const isComplete = isMacro ? !continues(tokens, mark) : leadingExpression(tokens);
  if ((isComplete && !isMacro) || tokens.accept(";")) tokens.close("expression_statement", mark);
  else if (!isComplete && !tokens.is("}")) tokens.decline();
}

/** Reads an expression at the start of a statement or arm, where a block can end it. Returns whether one did. */
function leadingExpression(tokens: Tokens): boolean {
  const mark = tokens.mark();
  if (blockExpression(tokens)) return !continues(tokens, mark);
  expression(tokens);
  return false;
}

function continues(tokens: Tokens, mark: number): boolean {
  if (!tokens.is(".") && !tokens.is("?")) return false;
  suffixes(tokens, mark);
  operators(tokens, mark, true, LEVEL.assignment);
  return true;
}

function declaration(tokens: Tokens, mark: number): void {
  tokens.take();
  tokens.acceptMut();
  tokens.field("pattern", pattern);
  if (tokens.accept(":")) tokens.field("type", type);
  if (tokens.accept("=")) tokens.field("value", expression);
  if (tokens.accept("else")) block(tokens, "alternative");
  tokens.expect(";");
  tokens.close("let_declaration", mark);
}

function macroDefinition(tokens: Tokens, mark: number): void {
  tokens.token = "macro_rules!";
  tokens.end++;
  tokens.take();
  tokens.name("identifier", "name");
  const isBraced = tokens.is("{");
  tokenTree(tokens);
  if (!isBraced) tokens.expect(";");
  tokens.close("macro_definition", mark);
}

function elseClause(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.take();
  if (tokens.is("if")) blockExpression(tokens);
  else block(tokens);
  tokens.close("else_clause", mark);
  tokens.as("alternative");
}

/** An expression, a `let`, or a chain of them. A guard may hold a struct. */
function condition(tokens: Tokens, isGuard = false): void {
  const mark = tokens.mark();
  do {
    const part = tokens.mark();
    if (tokens.accept("let")) {
      binding(tokens, "=", LEVEL.and + 1);
      tokens.close("let_condition", part);
    } else expression(tokens, isGuard, part === mark ? LEVEL.assignment : LEVEL.and + 1);
  } while (tokens.accept("&&"));
  if (tokens.mark() > mark + 1) tokens.close("let_chain", mark);
  tokens.as("condition");
}

function binding(tokens: Tokens, between: string, least: number): void {
  tokens.field("pattern", pattern);
  tokens.expect(between);
  expression(tokens, false, least);
  tokens.as("value");
}

function arms(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.expect("{");
  while (!tokens.accept("}")) {
    const arm = tokens.mark();
    attributes(tokens);
    const head = tokens.mark();
    pattern(tokens);
    if (tokens.accept("if")) condition(tokens, true);
    tokens.close("match_pattern", head);
    tokens.as("pattern");
    tokens.expect("=>");
    const isComplete = leadingExpression(tokens);
    tokens.as("value");
    if (!tokens.accept(",") && !isComplete && !tokens.is("}")) tokens.decline();
    tokens.close("match_arm", arm);
  }
  tokens.close("match_block", mark);
  tokens.as("body");
}
