import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { TYPE, VALUE } from "../spaces.js";
import { boundNames, keyName } from "../syntax.js";
import { visitExpression } from "./expressions.js";
import { visitFunction } from "./functions.js";
import type { Linker, Self } from "./linker.js";
import { bindParameter } from "./parameters.js";
import { visitDefinition } from "./patterns.js";
import { visitBlock } from "./statements.js";
import { visitIndexSignature } from "./type-members.js";
import { asBase, declareTypeParameters, visitNamedType, visitType, visitTypeArguments } from "./types.js";

export function visitClass(linker: Linker, node: js.Class): Ref {
  const { links, self } = linker;
  const owner = linker.table.values.get(node);
  const value = owner === undefined ? UNKNOWN : links.symbol(owner);
  for (const { expression } of node.decorators)
    links.decorate(owner, expression.start, visitExpression(linker, expression));
  linker.enterScope();
  if (node.type === "ClassExpression" && node.id) {
    const local = linker.declare(node.id.name, VALUE | TYPE);
    local.value = value;
    local.named = owner !== undefined && linker.table.sites[owner]?.name === node.id.name;
  }
  declareTypeParameters(linker, node.typeParameters);
  const parent = node.superClass ? visitExpression(linker, node.superClass) : EXTERNAL;
  const [props] = visitTypeArguments(linker, node.superTypeArguments);
  const bases = (node.implements ?? []).map((type) =>
    asBase(linker, visitNamedType(linker, type.expression, type.typeArguments)),
  );
  if (owner !== undefined) {
    links.describe(owner, { bases: node.superClass ? [parent, ...bases] : bases });
    if (props !== undefined && isReactComponent(node.superClass)) {
      bindParameter(links, owner, 0, props);
      links.bind(owner, "props", links.instance(props));
    }
  }
  const hidden = owner === undefined ? memberNames(node) : undefined;
  const type = owner === undefined && node.superClass ? parent : value;
  const statics: Self = { value: type, owner, parent, hidden };
  const instance: Self = { value: links.instance(type), owner, parent: links.instance(parent), hidden };
  for (const member of node.body.body) {
    linker.self = member.type === "StaticBlock" || member.static ? statics : instance;
    visitMember(linker, member);
  }
  linker.self = self;
  linker.leaveScope();
  return value;
}

function visitMember(linker: Linker, member: js.ClassElement): void {
  if (member.type === "StaticBlock") visitBlock(linker, member.body, true);
  else if (member.type === "TSIndexSignature") visitIndexSignature(linker, member);
  else {
    const position = linker.positions.get(member.key);
    for (const { expression } of member.decorators) {
      linker.links.decorate(
        "kind" in member ? position : undefined,
        expression.start,
        visitExpression(linker, expression),
      );
    }
    if (member.computed) visitExpression(linker, member.key);
    if (member.override && position !== undefined) linker.links.describe(position, { overrides: true });
    if ("kind" in member) {
      visitFunction(linker, member.value, {
        position,
        self: linker.self,
        accessor: member.kind,
        docStart: member.start,
      });
    } else if (position !== undefined) {
      visitDefinition(linker, position, member.value, member.typeAnnotation?.typeAnnotation, member.start);
    } else {
      const type = visitType(linker, member.typeAnnotation);
      if (member.value) visitExpression(linker, member.value, type);
    }
  }
}

function isReactComponent(base: js.Node | null): boolean {
  const name = base && keyName(base.type === "MemberExpression" ? base.property : base);
  return name === "Component" || name === "PureComponent";
}

function memberNames(node: js.Class): Set<string> {
  const names = new Set<string>();
  for (const member of node.body.body) {
    if ("key" in member) names.add(keyName(member.key, member.computed) ?? "");
    for (const parameter of "kind" in member ? member.value.params : []) {
      if (parameter.type === "TSParameterProperty") for (const { name } of boundNames(parameter)) names.add(name);
    }
  }
  return names;
}
