import { macroCall, makeType, path, startsPath } from "./paths.js";
import type { Tokens } from "./tokens.js";

/** Reads a literal if there is one. */
export function literal(tokens: Tokens): boolean {
  const { token } = tokens;
  if (token === "string_literal" || token === "integer_literal" || token === "float_literal") tokens.takeNamed(token);
  else if (token === "true" || token === "false") {
    tokens.take();
    tokens.close("boolean_literal", tokens.mark() - 1);
  } else return false;
  return true;
}

export function pattern(tokens: Tokens): void {
  const mark = tokens.mark();
  const isLed = tokens.accept("|");
  singlePattern(tokens);
  if (isLed) tokens.close("or_pattern", mark);
  while (tokens.accept("|")) {
    singlePattern(tokens);
    tokens.close("or_pattern", mark);
  }
}

/** Reads a pattern that has no `|` alternatives. */
export function singlePattern(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.accept("_")) return;
  if (tokens.is("(")) return tokens.list("tuple_pattern", "(", ")", pattern);
  if (tokens.is("[")) return tokens.list("slice_pattern", "[", "]", pattern);
  if (tokens.acceptMut()) return around(tokens, "mut_pattern", mark);
  if (tokens.accept("ref")) return around(tokens, "ref_pattern", mark);
  if (tokens.splits("&")) {
    tokens.take();
    tokens.acceptMut();
    return around(tokens, "reference_pattern", mark);
  }
  if (tokens.is("..") || tokens.is("..=")) return range(tokens, mark);
  if (!value(tokens)) tokens.decline();
  if (tokens.is("..") || tokens.is("..=") || tokens.is("...")) {
    tokens.as("left");
    range(tokens, mark);
  } else if (!tokens.last().type.endsWith("literal")) afterPath(tokens, mark);
}

function afterPath(tokens: Tokens, mark: number): void {
  const { type } = tokens.last();
  if (tokens.is("(")) {
    tokens.as("type");
    tokens.take();
    tokens.items(")", pattern);
    tokens.close("tuple_struct_pattern", mark);
  } else if (type !== "identifier" && type !== "scoped_identifier") tokens.decline();
  else if (tokens.is("{")) {
    makeType(tokens.last());
    tokens.as("type");
    tokens.take();
    tokens.items("}", field);
    tokens.close("struct_pattern", mark);
  } else if (tokens.is("!")) macroCall(tokens, mark);
  else if (tokens.accept("@")) around(tokens, "captured_pattern", mark);
}

function around(tokens: Tokens, type: string, mark: number): void {
  singlePattern(tokens);
  tokens.close(type, mark);
}

/** Reads a path or a literal if there is one. */
function value(tokens: Tokens): boolean {
  const mark = tokens.mark();
  if (startsPath(tokens)) path(tokens);
  else if (!tokens.accept("-")) return literal(tokens);
  else if (literal(tokens)) tokens.close("negative_literal", mark);
  else tokens.decline();
  return true;
}

/** Reads a range pattern from its dots on. */
function range(tokens: Tokens, mark: number): void {
  tokens.take();
  if (value(tokens)) tokens.as("right");
  tokens.close(tokens.mark() > mark + 1 ? "range_pattern" : "remaining_field_pattern", mark);
}

function field(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.accept("..")) return tokens.close("remaining_field_pattern", mark);
  tokens.accept("ref");
  tokens.acceptMut();
  tokens.name(tokens.peek() === ":" ? "field_identifier" : "shorthand_field_identifier", "name");
  if (tokens.accept(":")) tokens.field("pattern", pattern);
  tokens.close("field_pattern", mark);
}
