import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { argumentList } from "./collections.js";
import { expression, expressions, identifier, primary } from "./expressions.js";
import { parameter, type } from "./parameters.js";
import { endLine, simpleStatements } from "./simple-statements.js";
import { targets } from "./targets.js";
import { Tokens } from "./tokens.js";

/** Reads a compound statement whose lines start at `indent`, and returns its type. */
type Compound = (tokens: Tokens, indent: number) => string;

const COMPOUND: ReadonlyMap<string, Compound> = new Map(
  Object.entries({ if: ifElse, for: forIn, while: whileDo, try: tryExcept, with: withItems, def, class: classDef }),
);

/** Parses a file. It returns `undefined` for broken code, Python 2, `match`, type parameters and other rare forms. */
export function readModule(text: string, offset = 0): SyntaxNode | undefined {
  const tokens = new Tokens(text, offset);
  return tokens.read("module", () => {
    endLine(tokens);
    while (tokens.indent === 0) statement(tokens, 0);
    if (tokens.indent > 0) tokens.decline();
  });
}

function statement(tokens: Tokens, indent: number): void {
  const mark = tokens.mark();
  if (tokens.is("@")) return decorated(tokens, indent, mark);
  const isAsync = tokens.accept("async");
  const compound = COMPOUND.get(tokens.token);
  if (isAsync && compound !== def && compound !== forIn && compound !== withItems) tokens.decline();
  if (!compound) return simpleStatements(tokens);
  tokens.take();
  tokens.close(compound(tokens, indent), mark);
}

function block(tokens: Tokens, outer: number, field?: string): void {
  tokens.expect(":");
  const mark = tokens.mark();
  if (tokens.is("\n")) {
    const { indent } = tokens;
    if (indent <= outer) tokens.decline();
    tokens.advance();
    while (tokens.indent === indent) statement(tokens, indent);
  } else simpleStatements(tokens);
  if (tokens.indent > outer) tokens.decline();
  tokens.close("block", mark);
  if (field) tokens.as(field);
}

function decorated(tokens: Tokens, indent: number, mark: number): void {
  while (tokens.is("@")) {
    tokens.prefixed("decorator", expression);
    endLine(tokens);
    if (tokens.indent !== indent) tokens.decline();
  }
  statement(tokens, indent);
  if (!tokens.last().type.endsWith("_definition")) tokens.decline();
  tokens.as("definition");
  tokens.close("decorated_definition", mark);
}

function def(tokens: Tokens, indent: number): string {
  tokens.field("name", identifier);
  tokens.list("parameters", "(", ")", parameter);
  tokens.as("parameters");
  if (tokens.accept("->")) tokens.field("return_type", type);
  block(tokens, indent, "body");
  return "function_definition";
}

function classDef(tokens: Tokens, indent: number): string {
  tokens.field("name", identifier);
  if (tokens.is("(")) tokens.field("superclasses", argumentList);
  block(tokens, indent, "body");
  return "class_definition";
}

function ifElse(tokens: Tokens, indent: number): string {
  conditional(tokens, indent, "consequence");
  while (clause(tokens, indent, "elif", () => conditional(tokens, indent, "consequence"))) tokens.as("alternative");
  if (elseClause(tokens, indent)) tokens.as("alternative");
  return "if_statement";
}

function whileDo(tokens: Tokens, indent: number): string {
  conditional(tokens, indent, "body");
  if (elseClause(tokens, indent)) tokens.as("alternative");
  return "while_statement";
}

function forIn(tokens: Tokens, indent: number): string {
  targets(tokens);
  tokens.expect("in");
  tokens.field("right", expressions);
  block(tokens, indent, "body");
  if (elseClause(tokens, indent)) tokens.as("alternative");
  return "for_statement";
}

function tryExcept(tokens: Tokens, indent: number): string {
  block(tokens, indent, "body");
  const handler = (): void => {
    if (!tokens.is(":")) aliased(tokens);
    block(tokens, indent);
  };
  while (clause(tokens, indent, "except", handler));
  elseClause(tokens, indent);
  clause(tokens, indent, "finally", () => block(tokens, indent));
  return "try_statement";
}

function withItems(tokens: Tokens, indent: number): string {
  const mark = tokens.mark();
  // A parenthesis here may enclose all the items or only start the first, so this is left to tree-sitter.
  if (tokens.is("(")) tokens.decline();
  do {
    const item = tokens.mark();
    aliased(tokens);
    tokens.close("with_item", item);
  } while (tokens.accept(","));
  tokens.close("with_clause", mark);
  block(tokens, indent, "body");
  return "with_statement";
}

/** `value` or `value as target`. */
function aliased(tokens: Tokens): void {
  const mark = tokens.mark();
  expression(tokens);
  if (tokens.accept("as")) {
    const target = tokens.mark();
    primary(tokens);
    tokens.close("as_pattern_target", target);
    tokens.as("alias");
    tokens.close("as_pattern", mark);
  }
  tokens.as("value");
}

function conditional(tokens: Tokens, indent: number, field: string): void {
  tokens.field("condition", expression);
  block(tokens, indent, field);
}

function elseClause(tokens: Tokens, indent: number): boolean {
  return clause(tokens, indent, "else", () => block(tokens, indent, "body"));
}

function clause(tokens: Tokens, indent: number, keyword: string, rest: () => void): boolean {
  if (tokens.indent !== indent || !tokens.is(keyword)) return false;
  tokens.prefixed(`${keyword}_clause`, rest);
  return true;
}
