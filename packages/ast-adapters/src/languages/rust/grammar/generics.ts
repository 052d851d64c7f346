import { block } from "./blocks.js";
import { attributes } from "./items.js";
import { literal } from "./patterns.js";
import type { Tokens } from "./tokens.js";
import { bound, type } from "./types.js";

/** Reads `<a, b>`. */
export function inAngles(tokens: Tokens, item: (tokens: Tokens) => void): void {
  tokens.splits("<");
  tokens.expect("<");
  while (!tokens.splits(">")) {
    item(tokens);
    if (!tokens.accept(",")) break;
  }
  tokens.splits(">");
  tokens.expect(">");
}

export function typeArguments(tokens: Tokens): void {
  const mark = tokens.mark();
  inAngles(tokens, typeArgument);
  tokens.close("type_arguments", mark);
  tokens.as("type_arguments");
}

/** Reads `<T, U>`, if it is there. */
export function typeParameters(tokens: Tokens): void {
  if (!tokens.is("<")) return;
  const mark = tokens.mark();
  inAngles(tokens, typeParameter);
  tokens.close("type_parameters", mark);
  tokens.as("type_parameters");
}

/** Reads `: A + B`, if it is there. */
export function bounds(tokens: Tokens): void {
  const mark = tokens.mark();
  if (!tokens.accept(":")) return;
  tokens.separated("+", bound);
  tokens.close("trait_bounds", mark);
  tokens.as("bounds");
}

/** Reads a `where` clause, if there is one. */
export function whereClause(tokens: Tokens): void {
  const mark = tokens.mark();
  if (!tokens.accept("where")) return;
  while (!tokens.is("{") && !tokens.is(";") && !tokens.is("=")) {
    const predicate = tokens.mark();
    tokens.field("left", bound);
    if (!tokens.is(":")) tokens.decline();
    bounds(tokens);
    tokens.close("where_predicate", predicate);
    if (!tokens.accept(",")) break;
  }
  tokens.close("where_clause", mark);
}

function typeArgument(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.is("'")) tokens.quotedName("lifetime");
  else if (tokens.is("{")) block(tokens);
  else if (tokens.is("identifier") && tokens.peek() === "=") {
    tokens.name("type_identifier", "name");
    tokens.take();
    tokens.field("type", type);
    tokens.close("type_binding", mark);
  } else if (!literal(tokens)) type(tokens);
  if (!tokens.is(":")) return;
  bounds(tokens);
  tokens.last().field = undefined;
}

function typeParameter(tokens: Tokens): void {
  attributes(tokens);
  const mark = tokens.mark();
  if (tokens.is("'")) {
    tokens.quotedName("lifetime");
    tokens.as("name");
    bounds(tokens);
    tokens.close("lifetime_parameter", mark);
  } else if (tokens.accept("const")) {
    tokens.name("identifier", "name");
    tokens.expect(":");
    tokens.field("type", type);
    if (tokens.accept("=")) {
      if (!literal(tokens)) tokens.decline();
      tokens.as("value");
    }
    tokens.close("const_parameter", mark);
  } else {
    tokens.name("type_identifier", "name");
    bounds(tokens);
    if (tokens.accept("=")) tokens.field("default_type", type);
    tokens.close("type_parameter", mark);
  }
}
