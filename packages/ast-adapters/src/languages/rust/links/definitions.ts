import { type Meaning, REACH, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { linkArguments } from "./attributes.js";
import { bindClosureParameter } from "./closures.js";
import { linkExpression } from "./expressions.js";
import { linkPattern } from "./patterns.js";
import type { RustScope } from "./scope.js";
import { FIELD, METHOD, TYPE, VALUE } from "./spaces.js";
import { declareGenerics, linkType } from "./types.js";

/** Links a function, constant, alias or data type, and says what it stands for. A symbol has a `position`. */
export function linkDefinition(node: SyntaxNode, outer: RustScope, position?: number): Meaning {
  const scope = outer.nested();
  declareGenerics(node, scope);
  switch (node.type) {
    case "function_item":
    case "function_signature_item":
      return linkFunction(node, scope, position);
    case "struct_item":
    case "enum_item":
    case "union_item":
      scope.self = position === undefined ? UNKNOWN : scope.links.instance(scope.links.symbol(position));
      linkFields(node.get("body"), scope, position);
      return {};
    default:
      linkExpression(node.get("value"), scope);
      return { is: linkType(node.get("type") ?? node.get("bounds"), scope) };
  }
}

/** Sets `scope` up for the body of an `impl` or of the trait `own`, and gives the traits that the header names. */
export function linkImplHeader(node: SyntaxNode, scope: RustScope, own: Ref): Ref | undefined {
  scope.self = scope.links.instance(own);
  scope.boundedFields = undefined;
  declareGenerics(node, scope);
  if (node.type === "impl_item") scope.self = linkType(node.get("type"), scope);
  const traits = node.get("trait") ?? node.get("bounds");
  return traits && linkType(traits, scope);
}

function linkFunction(node: SyntaxNode, scope: RustScope, position: number | undefined): Meaning {
  let takesSelf = false;
  let count = 0;
  scope.isPinned = false;
  for (const parameter of node.get("parameters")?.children ?? []) {
    takesSelf ||= parameter.type === "self_parameter";
    if (parameter.type !== "parameter") continue;
    const pattern = parameter.get("pattern");
    const value = linkType(parameter.get("type"), scope);
    if (pattern?.type === "self") {
      takesSelf = true;
      scope.isPinned = scope.nameOf(parameter).includes("Pin<");
      continue;
    }
    linkPattern(pattern, value, scope);
    if (position !== undefined) bindClosureParameter(scope.links, position, count++, value);
  }
  const returns = linkType(node.get("return_type"), scope);
  linkExpression(node.get("body"), scope);
  return takesSelf ? { returns, spaces: VALUE | METHOD } : { returns };
}

/** Links fields and variants, and binds them in their owner. A tuple's fields are bound by their positions. */
function linkFields(list: SyntaxNode | undefined, scope: RustScope, owner: number | undefined): void {
  const { links } = scope;
  let count = 0;
  for (const member of list?.children ?? []) {
    if (list && member.type === "attribute_item") linkArguments(member, list, scope);
    if (member.field === "type") {
      const value = linkType(member, scope);
      if (owner !== undefined) links.bind(owner, String(count++), value);
    }
    const isVariant = member.type === "enum_variant";
    if (!isVariant && member.type !== "field_declaration") continue;
    const position = scope.positions.get(member);
    const is = isVariant ? scope.self : linkType(member.get("type"), scope);
    linkFields(member.get("body"), scope, position);
    linkExpression(member.get("value"), scope);
    if (owner === undefined || position === undefined) continue;
    links.bind(owner, scope.nameOf(member.get("name") ?? member), links.symbol(position));
    if (!isVariant) links.describe(position, { spaces: FIELD, is });
    else links.describe(position, { spaces: TYPE | VALUE, reach: REACH.name | REACH.member, is, returns: is });
  }
}
