import { expression, identifier } from "./expressions.js";
import type { Tokens } from "./tokens.js";

const GENERIC = /\p{XID_Continue}+(?:[ \t]|\\\n)*\[/uy;

/** A lambda's parameters have no types. */
export function parameter(tokens: Tokens, mayHaveType = true): void {
  const mark = tokens.mark();
  const isPlain = tokens.is("identifier");
  if (tokens.accept("/")) return tokens.close("positional_separator", mark);
  if (tokens.accept("*")) {
    if (!tokens.is("identifier")) return tokens.close("keyword_separator", mark);
    identifier(tokens);
    tokens.close("list_splat_pattern", mark);
  } else if (tokens.is("**")) tokens.prefixed("dictionary_splat_pattern", identifier);
  else identifier(tokens);

  const name = tokens.last();
  const isTyped = mayHaveType && tokens.accept(":");
  if (isTyped) tokens.field("type", type);
  if (isPlain && tokens.accept("=")) {
    name.field = "name";
    tokens.field("value", expression);
    tokens.close(isTyped ? "typed_default_parameter" : "default_parameter", mark);
  } else if (isTyped) tokens.close("typed_parameter", mark);
}

/** A type is an expression, unless it starts as `Name[…]` does. */
export function type(tokens: Tokens): void {
  const mark = tokens.mark();
  simpleType(tokens);
  while (tokens.accept("|")) {
    simpleType(tokens);
    tokens.close("union_type", mark);
    tokens.close("type", mark);
  }
}

function simpleType(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.is("identifier") && tokens.isAt(GENERIC)) {
    identifier(tokens);
    const list = tokens.mark();
    tokens.take();
    if (tokens.is("]")) tokens.decline();
    tokens.items("]", type);
    tokens.close("type_parameter", list);
    tokens.close("generic_type", mark);
  } else expression(tokens);
  tokens.close("type", mark);
}
