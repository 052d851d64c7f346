import { block } from "./blocks.js";
import { expression } from "./expressions.js";
import { typeParameters, whereClause } from "./generics.js";
import { attributes } from "./items.js";
import { singlePattern } from "./patterns.js";
import type { Tokens } from "./tokens.js";
import { type } from "./types.js";

const SELF = /(?:&\s*(?:'\w+\s+)?)?(?:mut\s+)?self\s*[,)]/y;

/** Reads a function from its modifiers on, and returns its node type. */
export function functionItem(tokens: Tokens): string {
  functionModifiers(tokens);
  tokens.expect("fn");
  tokens.name("identifier", "name");
  typeParameters(tokens);
  parameters(tokens, false);
  if (tokens.accept("->")) tokens.field("return_type", type);
  whereClause(tokens);
  if (tokens.accept(";")) return "function_signature_item";
  block(tokens, "body");
  return "function_item";
}

/** Reads modifiers such as `async` and `unsafe`, if there are any. */
export function functionModifiers(tokens: Tokens): void {
  const mark = tokens.mark();
  while (tokens.accept("const") || tokens.accept("async") || tokens.accept("unsafe"));
  if (tokens.is("extern")) externModifier(tokens);
  if (tokens.mark() > mark) tokens.close("function_modifiers", mark);
}

export function externModifier(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.take();
  if (tokens.is("string_literal")) tokens.takeNamed("string_literal");
  tokens.close("extern_modifier", mark);
}

/** Reads a parameter list. The parameters of a function type need no names. */
export function parameters(tokens: Tokens, ofType: boolean): void {
  tokens.list("parameters", "(", ")", ofType ? parameterOfType : parameter);
  tokens.as("parameters");
}

export function closure(tokens: Tokens, mark: number, allowsStruct: boolean): void {
  const list = tokens.mark();
  if (!tokens.splits("|")) tokens.decline();
  tokens.take();
  while (!tokens.splits("|")) {
    const start = tokens.mark();
    const isMutable = tokens.acceptMut();
    singlePattern(tokens);
    if (tokens.is(":")) withType(tokens, start);
    else if (isMutable) tokens.close("mut_pattern", start);
    if (!tokens.accept(",")) break;
  }
  tokens.splits("|");
  tokens.expect("|");
  tokens.close("closure_parameters", list);
  tokens.as("parameters");
  if (tokens.accept("->")) {
    tokens.field("return_type", type);
    block(tokens);
  } else expression(tokens, allowsStruct);
  tokens.as("body");
  tokens.close("closure_expression", mark);
}

function parameterOfType(tokens: Tokens): void {
  if (tokens.peek() === ":") parameter(tokens);
  else if (!tokens.accept("_")) type(tokens);
}

function parameter(tokens: Tokens): void {
  attributes(tokens);
  const mark = tokens.mark();
  const isSelf = tokens.isAt(SELF);
  if (isSelf && tokens.accept("&") && tokens.is("'")) tokens.quotedName("lifetime");
  if (tokens.accept("...")) return tokens.close("variadic_parameter", mark);
  tokens.acceptMut();
  if (tokens.is("self")) tokens.takeNamed("self");
  else singlePattern(tokens);
  if (isSelf) tokens.close("self_parameter", mark);
  else withType(tokens, mark);
}

function withType(tokens: Tokens, mark: number): void {
  tokens.as("pattern");
  tokens.expect(":");
  tokens.field("type", type);
  tokens.close("parameter", mark);
}
