import { BOUND } from "@arch-index/model";
import type * as js from "oxc-parser";
import { boundNames, eachStatement, isFunction, keyName, withoutCasts } from "../syntax.js";
import { functionDetail, typeDetail } from "./signatures.js";
import type { Site, SymbolTable } from "./symbol-table.js";
import { addClass, addFunction, addLiteral, memberName } from "./values.js";

type ClassMember = js.MethodDefinition | js.PropertyDefinition | js.AccessorProperty;

export function addClassMembers(table: SymbolTable, node: js.Class, parent: number, exported: boolean): void {
  const members = node.body.body.filter((member) => "key" in member);
  const names = members.map((member) => memberName(table, member));
  let overloads: ClassMember[] = [];
  for (const [at, member] of members.entries()) {
    const next = members[at + 1];
    if (isOverload(member) && names[at] === names[at + 1] && next && "kind" in next && next.static === member.static) {
      overloads.push(member);
      continue;
    }
    const name = names[at] as string;
    const shown = isOverload(member) ? (overloads[0] ?? member) : member;
    const site: Site = {
      key: shown.key,
      name,
      span: { start: (overloads[0] ?? member).start, end: member.end },
      docStart: overloads.length > 0 ? member.start : undefined,
      exported: exported && member.accessibility !== "private" && member.key.type !== "PrivateIdentifier",
      parent,
      bound: member.static ? BOUND.static : BOUND.instance,
    };
    const position = table.sites.length;
    addClassMember(table, site, shown);
    if (overloads.length > 0) table.fold([...overloads.map(({ key }) => key), member.key], position);
    overloads = [];
    if ("kind" in member && member.kind === "constructor") {
      const declared = new Set(names.filter((_, index) => !members[index]?.static));
      addParameterFields(table, member.value, parent, exported, declared);
      if (member.value.body) addAssignedFields(table, member.value.body, parent, exported, declared);
    }
  }
}

function isOverload(member: ClassMember): boolean {
  return "kind" in member && !member.value.body && member.kind !== "get" && member.kind !== "set";
}

function addClassMember(table: SymbolTable, site: Site, member: ClassMember): void {
  const tags: string[] = [];
  if (member.static) tags.push("static");
  if (member.type.startsWith("TSAbstract")) tags.push("abstract");
  if ("kind" in member) {
    if (member.kind === "get" || member.kind === "set") tags.push(member.kind);
    addFunction(table, site, "method", member.value, tags);
    return;
  }
  const value = member.value && withoutCasts(member.value);
  if (isFunction(value)) addFunction(table, site, "method", value, tags);
  else if (value?.type === "ClassExpression") addClass(table, site, value);
  else {
    const detail = (member.optional ? "?" : "") + typeDetail(member.typeAnnotation, table.comments);
    const position = table.declare(site, "field", detail, tags);
    if (value) addLiteral(table, value, position, site.exported);
  }
}

function addParameterFields(
  table: SymbolTable,
  { params }: js.Function,
  parent: number,
  exported: boolean,
  declared: Set<string>,
): void {
  for (const span of params) {
    const key = span.type === "TSParameterProperty" ? boundNames(span)[0] : undefined;
    if (!key) continue;
    const isPublic = exported && (span as js.TSParameterProperty).accessibility !== "private";
    const site = { key, name: key.name, span, exported: isPublic, parent, bound: BOUND.instance };
    table.declare(site, "field", typeDetail(key.typeAnnotation, table.comments));
    declared.add(key.name);
  }
}

/** Adds each `this.name = …` of a constructor, once, unless the name is declared. */
export function addAssignedFields(
  table: SymbolTable,
  body: js.Node,
  parent: number,
  exported: boolean,
  declared: Set<string>,
): void {
  eachStatement([body], (span) => {
    if (span.type !== "ExpressionStatement") return;
    for (let node = span.expression; node.type === "AssignmentExpression" && node.operator === "="; node = node.right) {
      const { left, right } = node;
      if (left.type !== "MemberExpression" || left.object.type !== "ThisExpression") continue;
      const name = keyName(left.property, left.computed);
      if (!name || declared.has(name)) continue;
      declared.add(name);
      const site = { key: left.property, name, span, exported, parent, bound: BOUND.instance };
      if (isFunction(right)) addFunction(table, site, "method", right);
      else table.declare(site, "field");
    }
  });
}

/** Adds the named members of an interface or an object type. */
export function addTypeMembers(
  table: SymbolTable,
  signatures: readonly js.TSSignature[],
  parent: number,
  exported: boolean,
): void {
  const members = signatures.filter((member) => "key" in member);
  for (let at = 0; at < members.length; at++) {
    const member = members[at] as (typeof members)[number];
    const name = memberName(table, member);
    const span = { start: member.start, end: member.end };
    const overloads: js.Node[] = [];
    for (let next = members[at + 1]; isMethod(member) && next && isMethod(next); next = members[++at + 1]) {
      if (memberName(table, next) !== name) break;
      overloads.push(next.key);
      span.end = next.end;
    }
    const site = { key: member.key, name, span, exported, parent, bound: 0 };
    const mark = member.optional ? "?" : "";
    if (member.type === "TSPropertySignature") {
      table.declare(site, "field", mark + typeDetail(member.typeAnnotation, table.comments));
    } else {
      const tags = member.kind === "method" ? [] : [member.kind];
      table.fold(overloads, table.declare(site, "method", mark + functionDetail(member, table.comments), tags));
    }
  }
}

function isMethod(member: js.TSSignature): boolean {
  return member.type === "TSMethodSignature" && member.kind === "method";
}
