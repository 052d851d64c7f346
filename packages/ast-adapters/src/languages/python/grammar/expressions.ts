import { byWord, words } from "../../../kit/words.js";
import { argumentList, braces, brackets, parentheses, subscripts } from "./collections.js";
import { parameter } from "./parameters.js";
import { strings } from "./strings.js";
import type { Tokens } from "./tokens.js";

/** The binary operators by precedence, loosest first. An empty level belongs to a prefix operator. */
const LEVELS = ["or", "and", "", "< <= > >= == != in not is", "|", "^", "&", "<< >>", "+ -", "* / // % @", "", "**"];
const LEVEL = { or: 0, not: 2, comparison: 3, operand: 4, unary: 10, power: 11 } as const;
const LEVEL_OF = byWord(LEVELS.entries());
const LITERALS: ReadonlyMap<string, string> = new Map(
  Object.entries({ integer: "integer", float: "float", True: "true", False: "false", None: "none", "...": "ellipsis" }),
);
const STARTS = words("identifier string_start integer float True False None ... ( [ { + - ~ * not lambda await");

export function startsExpression(tokens: Tokens): boolean {
  return STARTS.has(tokens.token);
}

export function identifier(tokens: Tokens): void {
  if (!tokens.is("identifier")) tokens.decline();
  tokens.takeNamed("identifier");
}

/** One expression, or several in an `expression_list`. */
export function expressions(tokens: Tokens, item = starredExpression): void {
  const mark = tokens.mark();
  item(tokens);
  if (!tokens.is(",")) return;
  while (tokens.accept(",") && startsExpression(tokens)) item(tokens);
  tokens.close("expression_list", mark);
}

export function starredExpression(tokens: Tokens): void {
  if (tokens.is("*")) tokens.prefixed("list_splat", expression);
  else expression(tokens);
}

export function yieldExpression(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.take();
  if (tokens.accept("from")) expression(tokens);
  else if (startsExpression(tokens)) expressions(tokens);
  tokens.close("yield", mark);
}

export function expression(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.is("lambda")) return lambda(tokens, mark);
  operation(tokens, LEVEL.or);
  if (tokens.accept("if")) {
    operation(tokens, LEVEL.or);
    tokens.expect("else");
    expression(tokens);
    tokens.close("conditional_expression", mark);
  } else if (tokens.is(":=") && tokens.last().type === "identifier") {
    tokens.as("name");
    tokens.take();
    tokens.field("value", expression);
    tokens.close("named_expression", mark);
  }
}

/** An expression whose operators bind at least as tightly as those of `least`. */
export function operation(tokens: Tokens, least: number = LEVEL.or): void {
  const mark = tokens.mark();
  const { token } = tokens;
  if (token === "not" && least <= LEVEL.not) {
    tokens.take();
    operation(tokens, LEVEL.not);
    tokens.as("argument");
    tokens.close("not_operator", mark);
  } else if (token === "-" || token === "+" || token === "~") {
    tokens.take();
    tokens.as("operator");
    operation(tokens, LEVEL.unary);
    tokens.as("argument");
    tokens.close("unary_operator", mark);
  } else if (token === "await") tokens.prefixed("await", primary);
  else primary(tokens);

  for (let level = LEVEL_OF.get(tokens.token) ?? -1; level >= least; level = LEVEL_OF.get(tokens.token) ?? -1) {
    if (level === LEVEL.comparison) {
      comparisons(tokens, mark);
      continue;
    }
    tokens.as("left");
    tokens.take();
    tokens.as("operator");
    operation(tokens, level === LEVEL.power ? level : level + 1);
    tokens.as("right");
    tokens.close(level < LEVEL.not ? "boolean_operator" : "binary_operator", mark);
  }
}

/** An atom with its attributes, calls and subscripts. */
export function primary(tokens: Tokens): void {
  const mark = tokens.mark();
  atom(tokens);
  for (;;) {
    if (tokens.is(".")) {
      tokens.as("object");
      tokens.take();
      tokens.field("attribute", identifier);
      tokens.close("attribute", mark);
    } else if (tokens.is("(")) {
      tokens.as("function");
      tokens.field("arguments", argumentList);
      tokens.close("call", mark);
    } else if (tokens.is("[")) {
      tokens.as("value");
      subscripts(tokens);
      tokens.close("subscript", mark);
    } else return;
  }
}

function atom(tokens: Tokens): void {
  const { token } = tokens;
  if (token === "identifier") tokens.takeNamed(token);
  else if (token === "string_start") strings(tokens);
  else if (token === "(") parentheses(tokens);
  else if (token === "[") brackets(tokens);
  else if (token === "{") braces(tokens);
  else tokens.takeNamed(LITERALS.get(token) ?? tokens.decline());
}

function comparisons(tokens: Tokens, first: number): void {
  while (LEVEL_OF.get(tokens.token) === LEVEL.comparison) {
    const { token } = tokens;
    const mark = tokens.mark();
    tokens.take();
    if (token === "not") tokens.expect("in");
    if (token === "not" || (token === "is" && tokens.accept("not"))) {
      tokens.close(token === "not" ? "not in" : "is not", mark, false);
    }
    tokens.as("operators");
    operation(tokens, LEVEL.operand);
  }
  tokens.close("comparison_operator", first);
}

function lambda(tokens: Tokens, mark: number): void {
  tokens.take();
  if (!tokens.is(":")) {
    const parameters = tokens.mark();
    do parameter(tokens, false);
    while (tokens.accept(",") && !tokens.is(":"));
    tokens.close("lambda_parameters", parameters);
    tokens.as("parameters");
  }
  tokens.expect(":");
  tokens.field("body", expression);
  tokens.close("lambda", mark);
}
