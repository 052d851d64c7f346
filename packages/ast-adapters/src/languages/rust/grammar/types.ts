import { expression } from "./expressions.js";
import { functionModifiers, parameters } from "./functions.js";
import { inAngles, typeParameters } from "./generics.js";
import { macroCall, makeType, path } from "./paths.js";
import type { Tokens } from "./tokens.js";

const PRIMITIVE = /^(?:[ui](?:8|16|32|64|128|size)|f32|f64|bool|str|char)$/;

export function type(tokens: Tokens): void {
  const mark = tokens.mark();
  singleType(tokens);
  while (tokens.accept("+")) {
    if (tokens.is("'")) tokens.quotedName("lifetime");
    else if (tokens.is("use")) captures(tokens);
    else singleType(tokens);
    tokens.close("bounded_type", mark);
  }
}

/** Reads a type that has no `+` bounds. */
export function singleType(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.is("_")) return tokens.takeNamed("type_identifier");
  tokens.splits("&");
  const found = unnamedType(tokens);
  if (found) tokens.close(found, mark);
  else namedType(tokens, mark);
}

/** One of the bounds that `+` joins. */
export function bound(tokens: Tokens): void {
  if (tokens.is("'")) return tokens.quotedName("lifetime");
  if (!tokens.is("for")) return singleType(tokens);
  const mark = tokens.mark();
  tokens.take();
  typeParameters(tokens);
  tokens.field("type", singleType);
  tokens.close("higher_ranked_trait_bound", mark);
}

/** Reads `use<'a, T>`. */
function captures(tokens: Tokens): void {
  const mark = tokens.mark();
  tokens.take();
  tokens.expect("<");
  while (!tokens.splits(">")) {
    bound(tokens);
    tokens.accept(",");
  }
  tokens.take();
  tokens.close("use_bounds", mark);
}

function namedType(tokens: Tokens, mark: number): void {
  path(tokens, true);
  const node = tokens.last();
  if (tokens.is("!")) return macroCall(tokens, mark);
  if (node.type === "identifier" && PRIMITIVE.test(tokens.text.slice(node.start, node.end))) {
    node.type = "primitive_type";
    return;
  }
  makeType(node);
  if (!node.type.includes("type") || node.type === "bracketed_type") tokens.decline();
  if (!tokens.is("(")) return;
  tokens.as("trait");
  signature(tokens);
  tokens.close("function_type", mark);
}

/** Returns the node type of what it has read, if anything. */
function unnamedType(tokens: Tokens): string | undefined {
  switch (tokens.token) {
    case "&":
      tokens.take();
      if (tokens.is("'")) tokens.quotedName("lifetime");
      tokens.acceptMut();
      tokens.field("type", singleType);
      return "reference_type";
    case "*":
      tokens.take();
      if (!tokens.acceptMut()) tokens.expect("const");
      tokens.field("type", singleType);
      return "pointer_type";
    case "(":
      tokens.take();
      if (tokens.accept(")")) return "unit_type";
      tokens.items(")", type);
      return "tuple_type";
    case "[":
      tokens.take();
      tokens.field("element", type);
      if (tokens.accept(";")) tokens.field("length", expression);
      tokens.expect("]");
      return "array_type";
    case "!":
      tokens.take();
      return "never_type";
    case "?":
      tokens.take();
      singleType(tokens);
      return "removed_trait_bound";
    case "dyn":
      tokens.take();
      tokens.field("trait", bound);
      return "dynamic_type";
    case "impl":
      tokens.take();
      if (tokens.accept("for")) {
        typeParameters(tokens);
        tokens.last().field = undefined;
      }
      tokens.field("trait", singleType);
      return "abstract_type";
    case "for":
    case "fn":
    case "unsafe":
    case "extern":
      functionPointer(tokens);
      return "function_type";
    default:
      return undefined;
  }
}

function functionPointer(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.accept("for")) {
    inAngles(tokens, () => tokens.quotedName("lifetime"));
    tokens.close("for_lifetimes", mark);
  }
  functionModifiers(tokens);
  tokens.expect("fn");
  signature(tokens);
}

function signature(tokens: Tokens): void {
  parameters(tokens, true);
  if (tokens.accept("->")) tokens.field("return_type", singleType);
}
