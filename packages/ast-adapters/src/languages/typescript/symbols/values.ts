import type { SymbolKind } from "@arch-index/model";
import type * as js from "oxc-parser";
import { assignedValue, type FunctionNode, isCapitalized, isFunction, keyName, objectLiteral } from "../syntax.js";
import { addAssignedFields, addClassMembers } from "./members.js";
import { classDetail, functionDetail, functionTags, typeDetail } from "./signatures.js";
import type { Site, SymbolTable } from "./symbol-table.js";

/** How deep object literals are searched for methods. */
const MAX_OBJECT_DEPTH = 3;

/** Adds a name with a value: a function or class if the value is one, and otherwise a `kind`. */
export function addValue(
  table: SymbolTable,
  site: Site,
  kind: SymbolKind,
  written: js.Node | null | undefined,
  annotation?: js.TSTypeAnnotation | null,
): void {
  const value = written && assignedValue(written);
  if (isFunction(value)) addFunction(table, site, kind === "field" ? "method" : "function", value);
  else if (value?.type === "ClassExpression") addClass(table, site, value);
  else {
    const parent = table.declare(site, kind, typeDetail(annotation, table.comments));
    if (value) addLiteral(table, value, parent, site.exported);
  }
}

/** Gives a variable or field the methods of its value, if that is an object literal. */
export function addLiteral(table: SymbolTable, value: js.Node, parent: number, exported: boolean): void {
  const literal = literalOf(value);
  if (!literal) return;
  table.values.set(literal, parent);
  addObjectMembers(table, literal, { parent, exported, bound: 0 });
}

export function addFunction(
  table: SymbolTable,
  site: Site,
  kind: SymbolKind,
  node: FunctionNode,
  modifiers: readonly string[] = [],
): number {
  const position = table.declare(site, kind, functionDetail(node, table.comments), functionTags(node, modifiers));
  table.values.set(node, position);
  const isConstructor = kind === "function" && node.type !== "ArrowFunctionExpression" && isCapitalized(site.name);
  if (isConstructor && node.body) addAssignedFields(table, node.body, position, site.exported, new Set());
  return position;
}

export function addClass(table: SymbolTable, site: Site, node: js.Class): void {
  const start = Math.min(site.span.start, node.decorators[0]?.start ?? Infinity);
  const whole = { ...site, span: { start, end: site.span.end } };
  const position = table.declare(whole, "class", classDetail(node, table.comments), node.abstract ? ["abstract"] : []);
  table.values.set(node, position);
  addClassMembers(table, node, position, site.exported);
}

/** Adds the methods of an object literal, and the properties that lead to more of them. Plain data is left out. */
export function addObjectMembers(
  table: SymbolTable,
  literal: js.ObjectExpression,
  common: Pick<Site, "parent" | "owner" | "exported" | "bound">,
): void {
  for (const property of literal.properties) {
    if (property.type !== "Property" || !holdsCode(property.value, MAX_OBJECT_DEPTH)) continue;
    const site = { ...common, key: property.key, name: memberName(table, property), span: property };
    if (property.kind === "init") addValue(table, site, "field", property.value);
    else addFunction(table, site, "method", property.value, [property.kind]);
  }
}

/** A computed name is shown as written: `[Symbol.iterator]`. */
export function memberName(table: SymbolTable, member: { key: js.Node; computed: boolean }): string {
  return keyName(member.key, member.computed) || `[${table.comments.code(member.key)}]`;
}

/** Whether a value is an object literal that leads to a method. */
export function hasMethods(value: js.Node): boolean {
  const literal = literalOf(value);
  return literal !== undefined && holdsCode(literal, MAX_OBJECT_DEPTH + 1);
}

/** The object literal that a value is, or the one in `App || { … }`. */
function literalOf(value: js.Node): js.ObjectExpression | undefined {
  return objectLiteral(value.type === "LogicalExpression" ? value.right : value);
}

function holdsCode(written: js.Node, depth: number): boolean {
  const value = assignedValue(written);
  if (isFunction(value) || value.type === "ClassExpression") return true;
  if (depth === 0 || value.type !== "ObjectExpression") return false;
  return value.properties.some((property) => property.type === "Property" && holdsCode(property.value, depth - 1));
}
