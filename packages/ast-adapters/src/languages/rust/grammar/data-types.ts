import { whereClause } from "./generics.js";
import { attributes, typeHead, value, visibility } from "./items.js";
import type { Tokens } from "./tokens.js";
import { type } from "./types.js";

/** Reads a struct or a union, and returns its node type. */
export function structItem(tokens: Tokens): string {
  const { token } = tokens;
  typeHead(tokens);
  whereClause(tokens);
  const isBraced = tokens.is("{");
  fields(tokens);
  if (!isBraced) {
    whereClause(tokens);
    tokens.expect(";");
  }
  return `${token}_item`;
}

export function enumItem(tokens: Tokens): string {
  typeHead(tokens);
  whereClause(tokens);
  tokens.list("enum_variant_list", "{", "}", variant);
  tokens.as("body");
  return "enum_item";
}

/** Reads the fields of a struct or variant, if there are any. */
function fields(tokens: Tokens): void {
  if (tokens.is("{")) tokens.list("field_declaration_list", "{", "}", namedField);
  else if (tokens.is("(")) tokens.list("ordered_field_declaration_list", "(", ")", orderedField);
  else return;
  tokens.as("body");
}

function namedField(tokens: Tokens): void {
  attributes(tokens);
  const mark = tokens.mark();
  visibility(tokens);
  tokens.name("field_identifier", "name");
  tokens.expect(":");
  tokens.field("type", type);
  tokens.close("field_declaration", mark);
}

function orderedField(tokens: Tokens): void {
  attributes(tokens);
  visibility(tokens);
  tokens.field("type", type);
}

function variant(tokens: Tokens): void {
  attributes(tokens);
  const mark = tokens.mark();
  tokens.name("identifier", "name");
  fields(tokens);
  value(tokens);
  tokens.close("enum_variant", mark);
}
