import {
  BOUND,
  EXTERNAL,
  type Extension,
  type Meaning,
  REACH,
  type Ref,
  type Spaces,
  UNKNOWN,
} from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import type { Code } from "../syntax/code.js";
import { type Item, withoutWrappers } from "../syntax/items.js";
import { linkAttributes, linkMacroPath } from "./attributes.js";
import { linkDefinition, linkImplHeader } from "./definitions.js";
import type { RustScope } from "./scope.js";
import { MACRO, PREFIX, TYPE, VALUE } from "./spaces.js";
import { containerTag, FUTURE, POINTER } from "./standard-types.js";
import { linkMacroBody, linkMacroCall } from "./tokens.js";
import { lastName } from "./types.js";
import { alternativesOf } from "./values.js";

/** Links attributes and macro calls, and hands every other item to `link` with the name of the macro around it. */
export function visitItems(
  items: readonly Item[],
  scope: RustScope,
  link: (item: Item, macro: string) => void,
  macro = "",
): void {
  for (const item of items) {
    linkAttributes(item, scope);
    if (item.keyword === "extern") visitItems(item.children ?? [], scope, link);
    else if (item.keyword !== "!") link(item, macro);
    else if (!item.children) linkMacroCall({ start: item.headStart, end: item.end }, scope);
    else {
      const path = scope.code.text.slice(item.headStart, item.body).replace("!", "").trim();
      linkMacroPath(path, item.headStart, scope);
      visitItems(item.children, scope, link, path.split(":").at(-1));
    }
  }
}

export function spacesOf({ keyword, body }: Item, { text }: Code): Spaces {
  if (keyword === "fn" || keyword === "const" || keyword === "static") return VALUE;
  if (keyword === "struct") return text[body] === "{" ? TYPE : TYPE | VALUE;
  if (keyword === "mod") return TYPE | PREFIX;
  return keyword.startsWith("macro") ? MACRO : TYPE;
}

/** Links what has a name of its own, other than modules and `macro_rules!`. */
export function linkItem(item: Item, scope: RustScope): Meaning {
  const position = scope.positions.get(item);
  if (item.children && position !== undefined) return linkTrait(item, position, scope);
  if (!item.node) {
    const link = item.keyword.startsWith("macro") ? linkMacroBody : linkMacroCall;
    link({ start: item.headEnd, end: item.end }, scope);
    return {};
  }
  const meaning = linkDefinition(item.node, scope, position);
  if (!item.modifiers.includes("async")) return meaning;
  return { ...meaning, returns: scope.links.wrap(FUTURE, meaning.returns ?? UNKNOWN) };
}

export function linkImpl(item: Item, outer: RustScope): void {
  const { node } = item;
  const scope = outer.nested();
  const trait = node && linkImplHeader(node, scope, UNKNOWN);
  const type = node?.get("type");
  scope.boundedFields = type && findBoundedFields(type, scope);
  const members = linkMembers(item, scope, trait === undefined ? 0 : REACH.overriding);
  for (const child of trait === undefined ? [] : withoutWrappers(item.children ?? [])) {
    const position = scope.positions.get(child);
    if (position !== undefined) scope.links.describe(position, { overrides: trait });
  }
  const isNegative = node?.find("!") !== undefined;
  if (!type || isNegative || (members.length === 0 && trait === EXTERNAL)) return;
  const derefTarget = lastName(node?.get("trait"), scope) === "Deref" && members.find(([name]) => name === "Target");
  for (const target of extendedTypes(type, scope)) {
    if (target < 0 || target === trait || scope.links.termOf(target)?.[0] === "wrap") continue;
    scope.links.extend({ target, members, bases: trait === undefined ? [] : [trait] });
    if (derefTarget) scope.links.extend({ target, members: [], bases: [derefTarget[1]] });
  }
}

/** `impl<T: Read> Ext for T` extends `Read`, but `impl<T: Read> Ext for Box<T>` adds nothing to it. */
function extendedTypes(type: SyntaxNode, scope: RustScope): Ref[] {
  const types = alternativesOf(scope.links, scope.self);
  const parameter = scope.localType(pointee(type, scope));
  if (parameter === undefined || type.type === "type_identifier") return types;
  const bounds = alternativesOf(scope.links, parameter);
  return types.filter((it) => !bounds.includes(it));
}

/** In `impl<R: Read> Take<R>`, a field of type `R` has the methods of `Read`, though the struct does not say so. */
function findBoundedFields(type: SyntaxNode, scope: RustScope): Map<string, Ref> | undefined {
  const struct = type.type === "generic_type" ? scope.module.dataTypes.get(lastName(type, scope)) : undefined;
  if (!struct) return undefined;
  const named = (list: SyntaxNode | undefined): SyntaxNode[] => list?.children.filter((child) => child.named) ?? [];
  const parameters = named(struct.get("type_parameters")).map((parameter) => lastName(parameter, scope));
  const written = named(type.get("type_arguments"));
  const fields = new Map<string, Ref>();
  for (const field of named(struct.get("body"))) {
    const fieldType = field.type === "field_declaration" ? field.get("type") : undefined;
    const argument = fieldType && written[parameters.indexOf(pointee(fieldType, scope))];
    const bounds = argument && scope.localType(scope.nameOf(argument));
    if (bounds !== undefined && bounds >= 0) fields.set(lastName(field, scope), bounds);
  }
  return fields;
}

/** The type behind references and smart pointers, as written. */
function pointee(type: SyntaxNode, scope: RustScope): string {
  const isPointer = type.type === "generic_type" && containerTag(lastName(type, scope)) === POINTER;
  const inner = isPointer
    ? type.get("type_arguments")?.children.at(-2)
    : type.type === "reference_type" && type.get("type");
  return inner ? pointee(inner, scope) : scope.nameOf(type);
}

/** The flags of `bitflags!` are bound like a trait's constants. */
function linkTrait(item: Item, position: number, outer: RustScope): Meaning {
  const scope = outer.nested();
  const bases = item.node && linkImplHeader(item.node, scope, scope.links.symbol(position));
  for (const [name, value] of linkMembers(item, scope, REACH.foreign)) scope.links.bind(position, name, value);
  return { bases: bases === undefined ? [] : [bases] };
}

/** `outsideReach` says whether a use on an outside type can mean the members, as bits of `REACH`. */
function linkMembers(item: Item, scope: RustScope, outsideReach: number): Extension["members"] {
  const { links } = scope;
  const reach = REACH.member | outsideReach;
  const members: Extension["members"][number][] = [];
  visitItems(item.children ?? [], scope, (child) => {
    const position = scope.positions.get(child);
    if (position === undefined) return;
    links.describe(position, { spaces: spacesOf(child, scope.code), reach, ...linkItem(child, scope) });
    members.push([child.name, links.symbol(position), BOUND.unstarred]);
  });
  return members;
}
