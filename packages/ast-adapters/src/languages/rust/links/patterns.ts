import { type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { contentOf, ITEMS } from "../../../kit/wrappers.js";
import { isCapitalized } from "../syntax/characters.js";
import type { RustScope } from "./scope.js";
import { FIELD, TYPE, VALUE } from "./spaces.js";
import { MAYBE } from "./standard-types.js";
import { linkMacroCall } from "./tokens.js";
import { lastName, linkPath, linkType } from "./types.js";
import { firstKnown } from "./values.js";

/** Records the names in a pattern, and declares its variables in `scope` as the parts of `value`. */
export function linkPattern(node: SyntaxNode | undefined, value: Ref, scope: RustScope): void {
  if (!node?.named) return;
  const { links } = scope;
  switch (node.type) {
    case "self":
    case "identifier": {
      const name = scope.nameOf(node);
      if (isCapitalized(name)) scope.resolve(name, VALUE, node.start);
      else scope.declare(name, value, VALUE);
      return;
    }
    case "scoped_identifier":
      linkPath(node, VALUE, scope);
      return;
    case "parameter":
      linkPattern(node.get("pattern"), firstKnown(linkType(node.get("type"), scope), value), scope);
      return;
    case "tuple_struct_pattern": {
      const path = node.get("type") ?? node;
      const owner = linkPath(path, VALUE, scope);
      const name = lastName(path, scope);
      const unwraps = name === "Some" || name === "Ok" || scope.nameOf(path).endsWith("Poll::Ready");
      linkParts(node, scope, (position) => {
        if (unwraps) return contentOf(links, MAYBE, value);
        return owner < 0 ? UNKNOWN : links.member(owner, position, FIELD);
      });
      return;
    }
    case "tuple_pattern":
      linkParts(node, scope, (position) => (node.find(",") ? contentOf(links, position, value) : value));
      return;
    case "struct_pattern":
      linkFields(node, scope);
      return;
    case "slice_pattern":
      for (const part of node.children) {
        linkPattern(part, part.type === "captured_pattern" ? value : contentOf(links, ITEMS, value), scope);
      }
      return;
    case "macro_invocation":
      linkMacroCall(node, scope);
      return;
    case "attribute_item":
      return;
    default:
      for (const child of node.children) linkPattern(child, value, scope);
  }
}

function linkParts(node: SyntaxNode, scope: RustScope, partAt: (position: string) => Ref): void {
  let position = 0;
  let isCounted = true;
  for (const part of node.children) {
    if (part.type === ",") position++;
    else if (part.type === "remaining_field_pattern") isCounted = false;
    else if (part.named && part.field !== "type")
      linkPattern(part, isCounted ? partAt(String(position)) : UNKNOWN, scope);
  }
}

function linkFields(node: SyntaxNode, scope: RustScope): void {
  const owner = linkPath(node.get("type") ?? node, TYPE, scope);
  for (const field of node.children) {
    const name = field.type === "field_pattern" ? field.get("name") : undefined;
    if (!name) continue;
    const member = scope.member(owner, scope.nameOf(name), FIELD, name.start);
    const pattern = field.get("pattern");
    if (pattern) linkPattern(pattern, member, scope);
    else scope.declare(scope.nameOf(name), member, VALUE);
  }
}
