import type * as js from "oxc-parser";
import type { Comments } from "../comments.js";
import type { FunctionNode, Signature } from "../syntax.js";

/** A signature with more items would be cut off anyway. */
const SHOWN_ITEMS = 60;

export function functionDetail(signature: Signature, comments: Comments): string {
  const { typeParameters, params, returnType } = signature;
  const parameters = params.slice(0, SHOWN_ITEMS).map((parameter) => parameterText(parameter, comments));
  return `${textOf(typeParameters, comments)}(${parameters.join(", ")})${typeDetail(returnType, comments)}`;
}

export function functionTags(node: FunctionNode, modifiers: readonly string[] = []): string[] {
  const tags = [...modifiers];
  if (node.async) tags.push("async");
  if (node.generator) tags.push("generator");
  return tags;
}

export function typeDetail(annotation: js.TSTypeAnnotation | null | undefined, comments: Comments): string {
  return annotation ? `: ${typeText(annotation.typeAnnotation, comments)}` : "";
}

export function classDetail(node: js.Class, comments: Comments): string {
  const base = node.superClass ? ` extends ${baseText(node.superClass, comments)}` : "";
  const interfaces = listText(" implements ", node.implements ?? [], comments);
  return textOf(node.typeParameters, comments) + base + textOf(node.superTypeArguments, comments) + interfaces;
}

export function interfaceDetail(node: js.TSInterfaceDeclaration, comments: Comments): string {
  return textOf(node.typeParameters, comments) + listText(" extends ", node.extends, comments);
}

/** An object type is left out, since its members are symbols of their own. */
export function aliasDetail(node: js.TSTypeAliasDeclaration, comments: Comments): string {
  const target = node.typeAnnotation.type === "TSTypeLiteral" ? "" : ` = ${typeText(node.typeAnnotation, comments)}`;
  return textOf(node.typeParameters, comments) + target;
}

function parameterText(parameter: js.ParamPattern, comments: Comments): string {
  const inner = parameter.type === "TSParameterProperty" ? parameter.parameter : parameter;
  const start = Math.max(inner.start, inner.decorators?.at(-1)?.end ?? 0);
  return comments.code(inner, start).trimStart();
}

/** The arguments of a mixin call are values, and can be whole functions. */
function baseText(base: js.Node, comments: Comments): string {
  let callee = base;
  while (callee.type === "CallExpression") callee = callee.callee;
  return comments.code(callee) + (callee === base ? "" : "(…)");
}

function typeText(type: js.TSType, comments: Comments): string {
  const text = comments.code(type);
  return text[0] === "|" || text[0] === "&" ? text.slice(1).trimStart() : text;
}

function listText(keyword: string, nodes: readonly js.Node[], comments: Comments): string {
  const items = nodes.slice(0, SHOWN_ITEMS).map((node) => comments.code(node));
  return items.length > 0 ? keyword + items.join(", ") : "";
}

function textOf(node: js.Node | null | undefined, comments: Comments): string {
  return node ? comments.code(node) : "";
}
