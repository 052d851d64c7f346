import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { TYPE } from "../spaces.js";
import { keyName } from "../syntax.js";
import { union } from "./containers.js";
import { visitExpression } from "./expressions.js";
import { visitFunction } from "./functions.js";
import { type Linker, UNKNOWN_SELF } from "./linker.js";
import { asBase, declareTypeParameters, visitNamedType, visitType } from "./types.js";

export function visitInterface(linker: Linker, node: js.TSInterfaceDeclaration): void {
  const { links, self } = linker;
  const position = linker.positions.get(node.id);
  linker.enterScope();
  linker.self = position === undefined ? UNKNOWN_SELF : { value: links.instance(links.symbol(position)) };
  declareTypeParameters(linker, node.typeParameters);
  const bases = node.extends.map((base) => asBase(linker, visitNamedType(linker, base.expression, base.typeArguments)));
  if (position !== undefined) links.describe(position, { bases, structural: true });
  visitTypeMembers(linker, node.body.body, position);
  linker.self = self;
  linker.leaveScope();
}

export function visitAlias(linker: Linker, node: js.TSTypeAliasDeclaration): void {
  const position = linker.positions.get(node.id);
  linker.enterScope();
  declareTypeParameters(linker, node.typeParameters);
  const value = position === undefined ? visitType(linker, node.typeAnnotation) : undefined;
  if (position !== undefined) visitDeclaredType(linker, node.typeAnnotation, position);
  if (node.typeAnnotation.type === "TSTypeLiteral") linker.describe(node.id, { structural: true });
  linker.leaveScope();
  const local = value === undefined ? undefined : linker.scope.find(node.id.name, TYPE);
  if (local) local.value = value;
}

/** Records a symbol's declared type. What is written inline, such as a call signature, belongs to the symbol itself. */
export function visitDeclaredType(linker: Linker, type: js.TSType, position: number): Ref {
  const value = ownType(linker, type, position);
  if (value !== undefined) linker.meanings.declare(position, value);
  return value ?? UNKNOWN;
}

function ownType(linker: Linker, type: js.TSType, position: number): Ref | undefined {
  switch (type.type) {
    case "TSTypeLiteral":
      visitTypeMembers(linker, type.members, position);
      return undefined;
    case "TSFunctionType":
      visitFunction(linker, type, { position, isType: true });
      return undefined;
    case "TSUnionType":
    case "TSIntersectionType": {
      let value: Ref | undefined;
      for (const part of type.types) {
        const partValue = ownType(linker, part, position);
        if (partValue !== undefined) value = union(linker.links, value, partValue);
      }
      // In `{ a: A } | undefined`, the built-in part must not make every other member count as external.
      return value === EXTERNAL && type.types.some((part) => part.type === "TSTypeLiteral") ? undefined : value;
    }
    default:
      return visitType(linker, type);
  }
}

/** `owner` is the symbol that has these members. `shape` collects their types instead. */
export function visitTypeMembers(
  linker: Linker,
  members: readonly js.TSSignature[],
  owner?: number,
  shape?: Map<string, Ref>,
): void {
  for (const member of members) {
    if (member.type === "TSIndexSignature") visitIndexSignature(linker, member);
    else if (member.type === "TSConstructSignatureDeclaration") visitFunction(linker, member);
    else if (member.type === "TSCallSignatureDeclaration") {
      const isSole = members.length === 1;
      visitFunction(linker, member, { position: owner, isType: isSole, isOverload: !isSole });
    } else {
      if (member.computed) visitExpression(linker, member.key);
      const position = owner === undefined && shape ? undefined : linker.positions.get(member.key);
      if (member.optional && position !== undefined) linker.links.describe(position, { optional: true });
      const value = visitNamedMember(linker, member, position);
      const name = position === undefined ? keyName(member.key, member.computed) : undefined;
      if (name === undefined) continue;
      shape?.set(name, value);
      if (owner !== undefined) bindValue(linker, owner, name, value);
    }
  }
}

function visitNamedMember(
  linker: Linker,
  member: js.TSPropertySignature | js.TSMethodSignature,
  position?: number,
): Ref {
  if (member.type === "TSMethodSignature") return visitFunction(linker, member, { position, accessor: member.kind });
  const type = member.typeAnnotation?.typeAnnotation;
  return type && position !== undefined ? visitDeclaredType(linker, type, position) : visitType(linker, type);
}

export function visitIndexSignature(linker: Linker, node: js.TSIndexSignature): void {
  for (const parameter of node.parameters) visitType(linker, parameter.typeAnnotation);
  visitType(linker, node.typeAnnotation);
}

/** Binds a property that is no symbol, so that `a.b.c` gets past `b`. Binding a symbol here would count false uses. */
export function bindValue(linker: Linker, owner: number, name: string, value: Ref): void {
  const operation = linker.links.termOf(value)?.[0];
  if (operation === "instance" || operation === "wrap") linker.links.bind(owner, name, value);
}
