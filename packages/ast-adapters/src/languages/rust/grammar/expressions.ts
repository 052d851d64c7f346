import { byWord } from "../../../kit/words.js";
import { blockExpression } from "./blocks.js";
import { closure } from "./functions.js";
import { typeArguments } from "./generics.js";
import { attributes } from "./items.js";
import { macroCall, makeType, path, startsPath } from "./paths.js";
import { literal } from "./patterns.js";
import type { Tokens } from "./tokens.js";
import { singleType } from "./types.js";

/** The binary operators by precedence, loosest first. */
const LEVELS = [
  "= += -= *= /= %= ^= &= |= <<= >>=",
  ".. ..=",
  "||",
  "&&",
  "== != < <= > >=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / %",
  "as",
];
export const LEVEL = { assignment: 0, range: 1, and: 3, cast: 11, unary: 12 } as const;
const LEVEL_OF = byWord(LEVELS.entries());
const ENDS: ReadonlySet<string> = new Set([")", "]", "}", ",", ";", "=>", "=", ""]);

/** In the head of an `if`, a loop or a `match`, a `{` opens the block and no struct. */
export function expression(tokens: Tokens, allowsStruct = true, least: number = LEVEL.assignment): void {
  const mark = tokens.mark();
  if (tokens.is("..") || tokens.is("..=")) range(tokens, mark, allowsStruct);
  else operand(tokens, mark, allowsStruct);
  operators(tokens, mark, allowsStruct, least);
}

/** Reads on from the first operand, while operators bind at least as tightly as those of `least`. */
export function operators(tokens: Tokens, mark: number, allowsStruct: boolean, least: number): void {
  for (let level = LEVEL_OF.get(tokens.token) ?? -1; level >= least; level = LEVEL_OF.get(tokens.token) ?? -1) {
    const { token } = tokens;
    if (token === "&&" && tokens.peek() === "let") return;
    if (level === LEVEL.range) {
      range(tokens, mark, allowsStruct);
    } else if (level === LEVEL.cast) {
      tokens.as("value");
      tokens.take();
      tokens.field("type", singleType);
      tokens.close("type_cast_expression", mark);
    } else {
      tokens.as("left");
      tokens.take();
      if (token !== "=") tokens.as("operator");
      expression(tokens, allowsStruct, level + 1);
      tokens.as("right");
      const assignment = token === "=" ? "assignment_expression" : "compound_assignment_expr";
      tokens.close(level === LEVEL.assignment ? assignment : "binary_expression", mark);
    }
  }
}

/** Reads the calls, fields, indexes and `?` that follow an operand. */
export function suffixes(tokens: Tokens, mark: number): void {
  for (;;) {
    if (tokens.is(".")) member(tokens, mark);
    else if (tokens.is("(")) {
      tokens.as("function");
      tokens.list("arguments", "(", ")", expression);
      tokens.as("arguments");
      tokens.close("call_expression", mark);
    } else if (tokens.accept("[")) {
      expression(tokens);
      tokens.expect("]");
      tokens.close("index_expression", mark);
    } else if (tokens.accept("?")) tokens.close("try_expression", mark);
    else return;
  }
}

function member(tokens: Tokens, mark: number): void {
  const owner = tokens.last();
  tokens.take();
  if (tokens.accept("await")) return tokens.close("await_expression", mark);
  owner.field = "value";
  if (tokens.is("integer_literal")) {
    tokens.takeNamed("integer_literal");
    tokens.as("field");
  } else tokens.name("field_identifier", "field");
  tokens.close("field_expression", mark);
  if (!tokens.is("::")) return;
  tokens.as("function");
  tokens.take();
  typeArguments(tokens);
  tokens.close("generic_function", mark);
}

function range(tokens: Tokens, mark: number, allowsStruct: boolean): void {
  tokens.take();
  if (hasOperand(tokens, allowsStruct)) expression(tokens, allowsStruct, LEVEL.range + 1);
  tokens.close("range_expression", mark);
}

function hasOperand({ token }: Tokens, allowsStruct: boolean): boolean {
  return !ENDS.has(token) && (allowsStruct || token !== "{");
}

function operand(tokens: Tokens, mark: number, allowsStruct: boolean): void {
  const { token } = tokens;
  if (startsPath(tokens)) named(tokens, mark, allowsStruct);
  else if (token === "(") parentheses(tokens, mark);
  else if (token === "[") array(tokens, mark);
  else if (token === "-" || token === "*" || token === "!" || tokens.splits("&")) {
    return unary(tokens, mark, allowsStruct);
  } else if (token === "return" || token === "yield" || token === "break" || token === "continue") {
    tokens.take();
    if (tokens.is("'")) tokens.quotedName("label");
    if (token !== "continue" && hasOperand(tokens, allowsStruct)) expression(tokens, allowsStruct);
    return tokens.close(`${token}_expression`, mark);
  } else if (token === "_") tokens.takeNamed("identifier");
  else if (!literal(tokens) && !blockExpression(tokens)) {
    tokens.accept("async");
    tokens.accept("move");
    return closure(tokens, mark, allowsStruct);
  }
  suffixes(tokens, mark);
}

function unary(tokens: Tokens, mark: number, allowsStruct: boolean): void {
  const isReference = tokens.is("&");
  tokens.take();
  if (isReference && /^(?:const|mut)$/.test(tokens.peek()) && tokens.isWord("raw")) {
    tokens.take();
    tokens.accept("const");
  }
  if (isReference) tokens.acceptMut();
  expression(tokens, allowsStruct, LEVEL.unary);
  if (isReference) tokens.as("value");
  tokens.close(isReference ? "reference_expression" : "unary_expression", mark);
}

function named(tokens: Tokens, mark: number, allowsStruct: boolean): void {
  path(tokens);
  const node = tokens.last();
  const [generic] = node.type === "generic_type" ? node.children : [];
  if (tokens.is("!")) macroCall(tokens, mark);
  else if (allowsStruct && tokens.is("{")) {
    if (generic) node.type = "generic_type_with_turbofish";
    makeType(node);
    tokens.as("name");
    tokens.list("field_initializer_list", "{", "}", initializer);
    tokens.as("body");
    tokens.close("struct_expression", mark);
  } else if (generic) {
    node.type = "generic_function";
    generic.field = "function";
    if (generic.type === "type_identifier") generic.type = "identifier";
  }
}

function initializer(tokens: Tokens): void {
  const mark = tokens.mark();
  attributes(tokens);
  if (tokens.accept("..")) {
    expression(tokens);
    tokens.close("base_field_initializer", mark);
  } else if (tokens.peek() === ":") {
    tokens.name("field_identifier", "field");
    tokens.take();
    tokens.field("value", expression);
    tokens.close("field_initializer", mark);
  } else if (tokens.is("identifier")) {
    tokens.takeNamed("identifier");
    tokens.close("shorthand_field_initializer", mark);
  } else tokens.decline();
}

function parentheses(tokens: Tokens, mark: number): void {
  tokens.take();
  if (tokens.accept(")")) return tokens.close("unit_expression", mark);
  expression(tokens);
  if (tokens.accept(")")) return tokens.close("parenthesized_expression", mark);
  tokens.expect(",");
  tokens.items(")", expression);
  tokens.close("tuple_expression", mark);
}

function array(tokens: Tokens, mark: number): void {
  tokens.take();
  if (!tokens.is("]")) expression(tokens);
  if (tokens.accept(";")) tokens.field("length", expression);
  if (tokens.accept(",")) tokens.items("]", expression);
  else tokens.expect("]");
  tokens.close("array_expression", mark);
}
