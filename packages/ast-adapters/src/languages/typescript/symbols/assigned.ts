import type * as js from "oxc-parser";
import { isDefining, isGlobalObject, mixinOf, type Target, targetsOf } from "../assignments.js";
import { assignedValue, isFunction, isImport, keyName, objectLiteral, withoutCasts } from "../syntax.js";
import type { SymbolTable } from "./symbol-table.js";
import { addObjectMembers, addValue, hasMethods } from "./values.js";

/** What the definitions by assignment need to know of the names around them. */
export interface EnclosingNames {
  readonly parent: number;
  /** The classes declared so far. */
  readonly classes: ReadonlySet<string>;
  /** Whether a name is declared here and kept from other files. */
  isPrivate(name: string): boolean;
}

/** Adds what a statement such as `exports.f = …` or `A.prototype.f = …` defines. */
export function addAssigned(table: SymbolTable, statement: js.ExpressionStatement, around: EnclosingNames): void {
  const { expression } = statement;
  const mixin = mixinOf(expression);
  if (mixin) addMembersOf(table, mixin.owner, mixin.members, around);
  const value = assignedValue(isDefining(expression) ? expression.right : expression);
  const targets = targetsOf(expression, (name) => around.isPrivate(name));
  // In `a.x = a.y = { … }`, the members belong to the first name alone.
  for (const target of isFunction(value) ? targets : targets.slice(0, 1)) {
    addTarget(table, target, value, statement, around);
  }
}

function addTarget(table: SymbolTable, target: Target, value: js.Node, span: js.Node, around: EnclosingNames): void {
  const { parent } = around;
  const literal = objectLiteral(value);
  const isCode = isFunction(value) || value.type === "ClassExpression" || hasMethods(value);
  if (target.form === "prototype") {
    if (literal) addMembersOf(table, target.owner, literal, around);
  } else if (target.form === "module") {
    if (literal) addExportedProperties(table, literal, parent);
    else if ((isFunction(value) || value.type === "ClassExpression") && !table.positions.has(value.id ?? value)) {
      const name = value.id?.name ?? "default";
      addValue(table, { key: value.id ?? value, name, span, exported: true, parent }, "variable", value);
    }
  } else if (!("owner" in target)) {
    if (target.form === "global" ? !isCode : isAlias(value) || target.name === "__esModule") return;
    addValue(table, { key: target.key, name: target.name, span, exported: true, parent }, "variable", value);
  } else {
    const owner = dottedName(target.owner);
    if (owner === undefined) return;
    if (!isCode && target.form === "static" && !around.classes.has(owner)) return;
    const exported = !around.isPrivate(owner);
    addValue(table, { key: target.key, name: target.name, span, exported, parent, owner }, "field", value);
  }
}

function addMembersOf(table: SymbolTable, node: js.Node, members: js.ObjectExpression, around: EnclosingNames): void {
  const owner = dottedName(node);
  if (owner) addObjectMembers(table, members, { parent: around.parent, owner, exported: !around.isPrivate(owner) });
}

function addExportedProperties(table: SymbolTable, literal: js.ObjectExpression, parent: number): void {
  for (const span of literal.properties) {
    if (span.type !== "Property" || isAlias(span.value)) continue;
    const name = keyName(span.key, span.computed);
    if (name) addValue(table, { key: span.key, name, span, exported: true, parent }, "variable", span.value);
  }
}

/** Exporting a name or an import defines nothing new, and compilers write `exports.a = void 0` ahead of the real one. */
function isAlias(value: js.Node): boolean {
  if (value.type === "UnaryExpression") return value.operator === "void";
  return value.type === "Identifier" || isImport(value);
}

function dottedName(node: js.Node): string | undefined {
  let name = "";
  let inner = node;
  for (; inner.type === "MemberExpression"; inner = withoutCasts(inner.object)) {
    const part = keyName(inner.property, inner.computed);
    if (part === undefined) return undefined;
    name = `.${part}${name}`;
  }
  if (name && isGlobalObject(inner)) return name.slice(1);
  return inner.type === "Identifier" ? inner.name + name : undefined;
}
