import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { words } from "../../../kit/words.js";
import { enumItem, structItem } from "./data-types.js";
import { expression } from "./expressions.js";
import { externModifier, functionItem } from "./functions.js";
import { bounds, typeParameters, whereClause } from "./generics.js";
import { path, tokenTree } from "./paths.js";
import { Tokens } from "./tokens.js";
import { type } from "./types.js";

const UNION = /union +(?!as\b)\w/y;
const KEYWORDS = words("pub fn use impl struct enum trait type mod static extern");
const UNSAFE_ITEM = /unsafe\s+(?:impl\b|trait\b|extern\s*(?:" *"\s*)?\{)/y;
const FOREIGN_MODULE = /extern\s*(?:" *"\s*)?\{/y;

/** Parses text that has only items and no macro arguments. It returns `undefined` for broken code and rare forms. */
export function readItems(text: string): SyntaxNode | undefined {
  const tokens = new Tokens(text);
  return tokens.read("source_file", () => {
    while (!tokens.is("")) item(tokens);
  });
}

/** Whether the current token starts an item, where a statement could also stand. */
export function startsItem(tokens: Tokens): boolean {
  const { token } = tokens;
  if (token === "const" || token === "unsafe") return tokens.peek() !== "{";
  if (token === "identifier") return tokens.isAt(UNION);
  return token === "async" ? tokens.peek() === "fn" : KEYWORDS.has(token);
}

export function item(tokens: Tokens): void {
  const mark = tokens.mark();
  visibility(tokens);
  if (tokens.isAt(UNSAFE_ITEM)) tokens.take();
  tokens.close(afterVisibility(tokens), mark);
}

/** Reads `#[…]` and `#![…]`, if there are any. */
export function attributes(tokens: Tokens): void {
  while (tokens.is("#")) {
    const mark = tokens.mark();
    tokens.take();
    const isInner = tokens.accept("!");
    tokens.expect("[");
    const attribute = tokens.mark();
    path(tokens);
    if (tokens.is("=")) value(tokens);
    else if (!tokens.is("]")) tokens.field("arguments", tokenTree);
    tokens.close("attribute", attribute);
    tokens.expect("]");
    tokens.close(isInner ? "inner_attribute_item" : "attribute_item", mark);
  }
}

/** Reads `pub` with its restriction, if it is there. */
export function visibility(tokens: Tokens): void {
  const mark = tokens.mark();
  if (!tokens.accept("pub")) return;
  if (tokens.is("(") && /^(?:crate|super|self|in)$/.test(tokens.peek())) {
    tokens.take();
    tokens.accept("in");
    path(tokens);
    tokens.expect(")");
  }
  tokens.close("visibility_modifier", mark);
}

/** Reads `= value` if it is there. */
export function value(tokens: Tokens): void {
  if (tokens.accept("=")) tokens.field("value", expression);
}

/** Reads the keyword, the name and the parameters of a type or a trait. */
export function typeHead(tokens: Tokens): void {
  tokens.take();
  tokens.name("type_identifier", "name");
  typeParameters(tokens);
}

/** Returns the item's node type. */
function afterVisibility(tokens: Tokens): string {
  switch (tokens.token) {
    case "use":
      tokens.take();
      tokens.field("argument", useTree);
      tokens.expect(";");
      return "use_declaration";
    case "mod":
      tokens.take();
      tokens.name("identifier", "name");
      if (!tokens.accept(";")) members(tokens);
      return "mod_item";
    case "struct":
      return structItem(tokens);
    case "identifier":
      return tokens.isWord("union") ? structItem(tokens) : tokens.decline();
    case "enum":
      return enumItem(tokens);
    case "impl":
      return implItem(tokens);
    case "trait":
      typeHead(tokens);
      bounds(tokens);
      members(tokens);
      return "trait_item";
    case "type":
      return typeItem(tokens);
    case "static":
      return variable(tokens);
    case "const":
      return /^(?:identifier|_)$/.test(tokens.peek()) ? variable(tokens) : functionItem(tokens);
    case "extern":
      return externItem(tokens);
    default:
      return functionItem(tokens);
  }
}

function members(tokens: Tokens): void {
  whereClause(tokens);
  const mark = tokens.mark();
  tokens.expect("{");
  for (attributes(tokens); !tokens.accept("}"); attributes(tokens)) item(tokens);
  tokens.close("declaration_list", mark);
  tokens.as("body");
}

function implItem(tokens: Tokens): string {
  tokens.take();
  typeParameters(tokens);
  if (tokens.is("!") && tokens.peek() !== "{") tokens.take();
  tokens.field("type", type);
  if (tokens.is("for")) {
    tokens.as("trait");
    tokens.take();
    tokens.field("type", type);
  }
  members(tokens);
  return "impl_item";
}

function typeItem(tokens: Tokens): string {
  typeHead(tokens);
  bounds(tokens);
  whereClause(tokens);
  if (tokens.accept(";")) return "associated_type";
  tokens.expect("=");
  tokens.field("type", type);
  whereClause(tokens);
  tokens.expect(";");
  return "type_item";
}

function variable(tokens: Tokens): string {
  const { token } = tokens;
  tokens.take();
  tokens.accept("ref");
  tokens.acceptMut();
  nameOrBlank(tokens, "name");
  tokens.expect(":");
  tokens.field("type", type);
  value(tokens);
  tokens.expect(";");
  return `${token}_item`;
}

function externItem(tokens: Tokens): string {
  if (tokens.isAt(FOREIGN_MODULE)) {
    externModifier(tokens);
    members(tokens);
    return "foreign_mod_item";
  }
  if (tokens.peek() !== "crate") return functionItem(tokens);
  tokens.take();
  tokens.takeNamed("crate");
  if (tokens.is("self")) tokens.token = "identifier";
  tokens.name("identifier", "name");
  if (tokens.accept("as")) nameOrBlank(tokens, "alias");
  tokens.expect(";");
  return "extern_crate_declaration";
}

function useTree(tokens: Tokens): void {
  const mark = tokens.mark();
  if (tokens.is("{")) return tokens.list("use_list", "{", "}", useTree);
  if (!tokens.is("*")) path(tokens);
  if (tokens.is("*") && tokens.mark() > mark) tokens.decline();
  if (tokens.is("as") || (tokens.is("::") && tokens.peek() === "{")) tokens.as("path");
  if (tokens.accept("as")) {
    nameOrBlank(tokens, "alias");
    tokens.close("use_as_clause", mark);
  } else if (tokens.accept("::") && tokens.is("{")) {
    tokens.field("list", useTree);
    tokens.close("scoped_use_list", mark);
  } else if (tokens.accept("*")) tokens.close("use_wildcard", mark);
  else if (tokens.last().type === "::") tokens.decline();
}

function nameOrBlank(tokens: Tokens, field: string): void {
  if (tokens.is("_")) tokens.token = "identifier";
  tokens.name("identifier", field);
}
