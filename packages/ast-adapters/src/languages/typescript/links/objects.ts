import { BOUND, EXTERNAL, type Extension, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { VALUE } from "../spaces.js";
import { isFunction, keyName } from "../syntax.js";
import { useWholeModule } from "./computed-uses.js";
import { visitExpression } from "./expressions.js";
import { visitFunction } from "./functions.js";
import type { Linker, Self } from "./linker.js";
import { expectedArgument, givenToFunction } from "./parameters.js";
import { bindValue } from "./type-members.js";
import { asBase, visitTypeArguments } from "./types.js";

/** Where a type is `expected`, the keys of the literal are uses of that type's members. */
export function visitObject(linker: Linker, node: js.ObjectExpression, expected: Ref): Ref {
  const { links, table } = linker;
  const position = linker.frame ? undefined : table.values.get(node);
  // An object that a function returns has no symbol, so it counts as an instance of that function.
  const factory = expected < 0 ? table.returned.get(node) : undefined;
  const owner = position ?? factory;
  const symbol = owner === undefined ? UNKNOWN : links.symbol(owner);
  const value = position === undefined ? links.instance(symbol) : symbol;
  const self = { value: position === undefined && expected >= 0 ? links.either(expected, UNKNOWN) : value };
  if (position !== undefined && expected >= 0) links.describe(position, { bases: [asBase(linker, expected)] });
  const methods: Extension["members"][number][] = [];
  for (const property of node.properties) {
    if (property.type === "SpreadElement") {
      const source = visitExpression(linker, property.argument);
      if (position !== undefined) links.star(position, source);
      else useWholeModule(linker, source, property);
      continue;
    }
    const name = keyName(property.key, property.computed);
    const field = name === undefined ? UNKNOWN : fieldOf(linker, expected, name);
    // A method implements the type's member, as a class's would, and does not use it.
    if (!isFunction(property.value)) links.use(field, property.key.start);
    const member = visitProperty(linker, property, self, field);
    if (position === undefined) useWholeModule(linker, member, property);
    if (name === undefined || table.positions.has(property.key)) continue;
    const local = property.shorthand ? linker.scope.find(name, VALUE) : undefined;
    const method = table.nested.get(property.key) ?? (table.returned.has(node) ? local?.nested : undefined);
    const held = method ?? local?.nested ?? local?.position;
    if (held !== undefined) linker.meanings.heldAsMembers.add(held);
    if (method !== undefined) methods.push([name, links.symbol(method), 0]);
    if (factory !== undefined) {
      const data = property.kind === "init" ? member : links.call(member);
      // What a nested function returns goes with its value, so only the files that can reach it depend on that.
      if (method !== undefined) links.bind(factory, name, links.symbol(method), BOUND.instance);
      links.bind(factory, name, asData(linker, data, local?.named || spells(linker, data, name)), BOUND.instance);
    } else if (position === undefined) continue;
    // `api.f` means `f` itself after `const api = { f }`.
    else if (property.shorthand) links.bind(position, name, member);
    else bindValue(linker, position, name, member);
  }
  // A call through the expected type may run these.
  if (expected >= 0 && methods.length > 0)
    links.extend({ target: UNKNOWN, members: methods, bases: [asBase(linker, expected)] });
  return value;
}

/**
 * A property's value in a form that is no symbol, so that reading the property is not a reference to one. If it
 * `passesOn` something of the same name, reading it is still a possible use of that.
 */
function asData({ links }: Linker, value: Ref, passesOn: boolean): Ref {
  return passesOn ? links.either(links.instance(value), UNKNOWN) : links.instance(value);
}

function spells({ links }: Linker, value: Ref, name: string): boolean {
  const term = links.termOf(value);
  return term?.[0] === "member" && term[2] === name;
}

/** Gives the property's symbol, or else its value. */
export function visitProperty(
  linker: Linker,
  property: js.ObjectProperty | js.ObjectMethodProperty,
  self: Self,
  expected: Ref = UNKNOWN,
): Ref {
  const { key, value, kind, start } = property;
  if (property.computed) visitExpression(linker, key);
  const given = expected < 0 ? undefined : (index: number): Ref => givenToFunction(linker.links, expected, index);
  if (isFunction(value)) return visitFunction(linker, value, { self, accessor: kind, docStart: start, given });
  const member = visitExpression(linker, value, expected);
  const position = linker.frame ? undefined : linker.positions.get(key);
  if (position === undefined) return member;
  linker.meanings.initialize(position, member);
  return linker.links.symbol(position);
}

export function visitElement(linker: Linker, node: js.JSXElement): void {
  const { name, attributes, typeArguments } = node.openingElement;
  const props = expectedArgument(linker.links, visitTag(linker, name), 0);
  visitTypeArguments(linker, typeArguments);
  for (const attribute of attributes) {
    if (attribute.type === "JSXSpreadAttribute") {
      visitExpression(linker, attribute.argument);
      continue;
    }
    const key = attribute.name;
    const field = key.type === "JSXIdentifier" ? fieldOf(linker, props, key.name) : UNKNOWN;
    linker.links.use(field, key.start);
    if (attribute.value) visitExpression(linker, attribute.value, field);
  }
  for (const child of node.children) if (child.type !== "JSXText") visitExpression(linker, child);
  if (node.closingElement) visitTag(linker, node.closingElement.name);
}

function visitTag(linker: Linker, tag: js.JSXElementName, isOwner = false): Ref {
  if (tag.type === "JSXNamespacedName") return EXTERNAL;
  if (tag.type === "JSXMemberExpression") {
    return linker.links.useMember(visitTag(linker, tag.object, true), tag.property.name, tag.property.start, VALUE);
  }
  if (tag.name === "this") return linker.self.value;
  const isIntrinsic = !isOwner && tag.name >= "a" && tag.name < "{";
  return isIntrinsic ? EXTERNAL : linker.use(tag.name, tag.start, VALUE);
}

/** A key that the expected type lacks is the literal's own, and no use at all. */
function fieldOf({ links }: Linker, expected: Ref, name: string): Ref {
  return expected < 0 ? UNKNOWN : links.first(links.member(expected, name, VALUE), EXTERNAL);
}
