import { words } from "../../../kit/words.js";
import {
  expression,
  expressions,
  identifier,
  starredExpression,
  startsExpression,
  yieldExpression,
} from "./expressions.js";
import { type } from "./parameters.js";
import { makeLastTarget } from "./targets.js";
import type { Tokens } from "./tokens.js";

const AUGMENTING = words("+= -= *= /= //= %= @= **= <<= >>= &= |= ^=");
/** tree-sitter's grammar takes these for statements of their own. A very long line is declined without a search. */
const SOFT_KEYWORD = /print *>>|type *[([](?:.{0,500}=|.{500})/y;

/** Reads the statements of one line, and its end. */
export function simpleStatements(tokens: Tokens): void {
  do {
    const mark = tokens.mark();
    tokens.close(statement(tokens), mark);
  } while (tokens.accept(";") && !tokens.is("\n"));
  endLine(tokens);
}

export function endLine(tokens: Tokens): void {
  if (!tokens.is("\n")) tokens.decline();
  tokens.advance();
}

/** Reads a simple statement, and returns its node type. */
function statement(tokens: Tokens): string {
  const { token } = tokens;
  switch (token) {
    case "pass":
    case "break":
    case "continue":
      tokens.take();
      return `${token}_statement`;
    case "return":
      tokens.take();
      if (startsExpression(tokens)) expressions(tokens);
      return "return_statement";
    case "del":
      tokens.take();
      expressions(tokens);
      return "delete_statement";
    case "raise":
      tokens.take();
      if (startsExpression(tokens)) expression(tokens);
      if (tokens.accept("from")) tokens.field("cause", expression);
      return "raise_statement";
    case "assert":
    case "global":
    case "nonlocal":
      tokens.take();
      tokens.separated(",", token === "assert" ? expression : identifier);
      return `${token}_statement`;
    case "import":
      tokens.take();
      tokens.separated(",", importedName);
      return "import_statement";
    case "from":
      return importFrom(tokens);
    default:
      expressionStatement(tokens);
      return "expression_statement";
  }
}

function expressionStatement(tokens: Tokens): void {
  if (tokens.is("yield")) return yieldExpression(tokens);
  if (tokens.isAt(SOFT_KEYWORD)) tokens.decline();
  const mark = tokens.mark();
  starredExpression(tokens);
  const isList = tokens.is(",");
  while (tokens.accept(",") && startsExpression(tokens)) starredExpression(tokens);
  if (tokens.is("\n") || tokens.is(";")) return;
  if (isList) tokens.close("expression_list", mark);
  assignment(tokens, mark);
}

/** Reads the rest of an assignment whose target has been read. */
function assignment(tokens: Tokens, mark: number): void {
  makeLastTarget(tokens);
  if (AUGMENTING.has(tokens.token)) {
    tokens.take();
    tokens.as("operator");
    assigned(tokens);
    return tokens.close("augmented_assignment", mark);
  }
  if (tokens.accept(":")) tokens.field("type", type);
  if (tokens.accept("=")) assigned(tokens);
  tokens.close("assignment", mark);
}

function assigned(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.is("yield")) yieldExpression(tokens);
  else expressions(tokens);
  if (tokens.is("=")) assignment(tokens, mark);
  tokens.as("right");
}

function importFrom(tokens: Tokens): string {
  tokens.take();
  const isFuture = tokens.text.slice(tokens.start, tokens.end) === "__future__";
  if (isFuture) {
    tokens.token = "__future__";
    tokens.take();
  } else moduleName(tokens);
  tokens.expect("import");
  const mark = tokens.mark();
  if (!isFuture && tokens.accept("*")) tokens.close("wildcard_import", mark);
  else if (tokens.accept("(")) {
    if (tokens.is(")")) tokens.decline();
    tokens.items(")", importedName);
  } else tokens.separated(",", importedName);
  return isFuture ? "future_import_statement" : "import_from_statement";
}

function moduleName(tokens: Tokens): void {
  const mark = tokens.mark();
  const isRelative = !tokens.is("identifier");
  for (; tokens.is(".") || tokens.is("..."); tokens.advance()) {
    for (let at = tokens.start; at < tokens.end; at++) tokens.add(".", false, at, at + 1);
  }
  if (isRelative) tokens.close("import_prefix", mark);
  if (tokens.is("identifier")) dottedName(tokens);
  if (isRelative) tokens.close("relative_import", mark);
  tokens.as("module_name");
}

function importedName(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.field("name", dottedName);
  if (!tokens.accept("as")) return;
  tokens.field("alias", identifier);
  tokens.close("aliased_import", mark);
  tokens.as("name");
}

function dottedName(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.separated(".", identifier);
  tokens.close("dotted_name", mark);
}
