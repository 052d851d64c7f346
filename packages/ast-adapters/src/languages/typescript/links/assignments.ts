import { BOUND, EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { isDefining, type Target, targetOf } from "../assignments.js";
import { VALUE } from "../spaces.js";
import { assignedValue, isFunction, isNamed, isNullish, keyName, objectLiteral, withoutCasts } from "../syntax.js";
import { exportName, exportProperties, replaceModule } from "./commonjs.js";
import { visitExpression } from "./expressions.js";
import { visitFunction } from "./functions.js";
import { documentedType } from "./jsdoc.js";
import type { Linker, Self } from "./linker.js";
import { visitProperty } from "./objects.js";
import { assignName, bindPattern, visitDefinition } from "./patterns.js";
import { asBase } from "./types.js";

export function visitAssignment(linker: Linker, node: js.AssignmentExpression): Ref {
  const { right, operator } = node;
  const left = withoutCasts(node.left);
  if (!isDefining(node as js.Node)) {
    visitExpression(linker, node.left);
    visitExpression(linker, right);
    return operator === "&&=" ? UNKNOWN : EXTERNAL;
  }
  if (left !== node.left || left.type !== "MemberExpression") {
    const value = visitExpression(linker, right);
    if (node.left.type === "Identifier") assignName(linker, node.left, isNullish(right) ? undefined : value);
    else bindPattern(linker, node.left, value, { assigns: true });
    return value;
  }
  if (left.object.type === "ThisExpression") return assignField(linker, left, node);
  const target = linker.frame ? undefined : targetOf(left, (name) => linker.scope.find(name, VALUE) !== undefined);
  if (target) return assignTarget(linker, target, left, right);
  return visitExpression(linker, right, visitExpression(linker, left));
}

/** `this.name = …` */
function assignField(linker: Linker, left: js.MemberExpression, node: js.AssignmentExpression): Ref {
  const { links, meanings, self } = linker;
  const defined = linker.positions.get(left.property);
  if (defined !== undefined) {
    if (isFunction(node.right)) visitFunction(linker, node.right, { self });
    else visitDefinition(linker, defined, node.right, undefined, node.start);
    return links.symbol(defined);
  }
  const value = visitExpression(linker, node.right, visitExpression(linker, left));
  const name = keyName(left.property, left.computed);
  const field = self.owner === undefined || name === undefined ? undefined : meanings.memberOf(self.owner, name);
  if (field !== undefined && linker.table.symbols[field]?.kind === "field" && !isNullish(node.right)) {
    meanings.assign(field, documentedType(linker, node.start) ?? value);
  }
  return value;
}

function assignTarget(linker: Linker, target: Target, left: js.Node, right: js.Node): Ref {
  const { links, table } = linker;
  const written = assignedValue(right);
  const literal = objectLiteral(written);
  if (target.form === "module") {
    const owner = literal && table.values.get(literal);
    if (literal && owner === undefined && isPlainChain(right)) {
      exportProperties(linker, literal);
      return links.file();
    }
    const value = visitExpression(linker, right);
    if (value !== links.file()) replaceModule(linker, value);
    return value;
  }
  if (target.form === "export") {
    const value = visitMemberValue(linker, right, { value: links.file() });
    if (written.type !== "UnaryExpression" || written.operator !== "void")
      exportName(linker, target.name, target.key, value);
    return value;
  }
  if (!("owner" in target)) return assignGlobal(linker, target.name, target.key, left, right);
  const position = target.form === "prototype" ? undefined : table.positions.get(target.key);
  if (target.form !== "prototype" && position === undefined) {
    return visitExpression(linker, right, visitExpression(linker, left));
  }
  const owner = visitExpression(linker, target.owner);
  if (target.form === "prototype" || position === undefined) {
    if (literal && literal === right) visitPrototype(linker, owner, literal);
    else inherit(linker, owner, visitExpression(linker, right));
    return links.instance(owner);
  }
  const isInstance = target.form === "instance";
  const value = visitMemberValue(linker, right, selfOf(linker, owner, isInstance));
  if (!isNullish(written)) linker.meanings.initialize(position, value);
  addMember(linker, owner, target.name, links.symbol(position), isInstance ? BOUND.instance : 0);
  return links.symbol(position);
}

/** `window.name = …` */
function assignGlobal(linker: Linker, name: string, key: js.Node, left: js.Node, right: js.Node): Ref {
  const position = linker.positions.get(key);
  const written = visitExpression(linker, right);
  if (position === undefined) visitExpression(linker, left);
  else linker.meanings.initialize(position, written);
  const value = position === undefined ? written : linker.links.symbol(position);
  if (value >= 0) linker.bindGlobalProperty(name, value);
  return value;
}

/** Whether nothing but `exports =` stands between `module.exports =` and its value. */
function isPlainChain(right: js.Node): boolean {
  return right.type !== "AssignmentExpression" || isNamed(right.left, "exports");
}

function visitMemberValue(linker: Linker, value: js.Node, self: Self): Ref {
  return isFunction(value) ? visitFunction(linker, value, { self }) : visitExpression(linker, value);
}

function selfOf({ links }: Linker, owner: Ref, isInstance: boolean): Self {
  return { value: isInstance ? links.instance(owner) : owner, owner: links.positionOf(owner) };
}

/** Reads an object literal whose members the instances of `owner` have. */
export function visitPrototype(linker: Linker, owner: Ref, literal: js.ObjectExpression): void {
  const self = selfOf(linker, owner, true);
  for (const property of literal.properties) {
    if (property.type === "SpreadElement") {
      inherit(linker, owner, visitExpression(linker, property.argument));
      continue;
    }
    const value = visitProperty(linker, property, self);
    const name = keyName(property.key, property.computed);
    if (name !== undefined && linker.positions.has(property.key)) addMember(linker, owner, name, value, BOUND.instance);
  }
}

/** Records inheritance that is set up without `class`, as by `util.inherits`. */
export function inherit(linker: Linker, type: Ref, base: Ref): void {
  if (type >= 0) linker.links.extend({ target: type, members: [], bases: [asBase(linker, base)] });
}

function addMember({ links }: Linker, owner: Ref, name: string, value: Ref, restrictions: number): void {
  const term = links.termOf(owner);
  if (term?.[0] === "symbol") links.bind(term[1], name, value, restrictions);
  else if (term) links.extend({ target: owner, members: [[name, value, restrictions]], bases: [] });
}
