import { FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { contentOf } from "../../../kit/wrappers.js";
import { VALUE } from "../spaces.js";
import { boundNames, isCapitalized, isNamed, isNullish, type Signature } from "../syntax.js";
import { awaited, PROMISE, union } from "./containers.js";
import { visitExpression } from "./expressions.js";
import { bindGenericResult } from "./generics.js";
import { hoist } from "./hoisting.js";
import { documentedParameters, documentedResult } from "./jsdoc.js";
import { type Frame, type Linker, type Self, UNKNOWN_SELF } from "./linker.js";
import { bindCallbackParameter, bindParameter } from "./parameters.js";
import { annotationOf, bindPattern, visitAnnotation } from "./patterns.js";
import { visitStatement } from "./statements.js";
import { declareTypeParameters, visitType } from "./types.js";

/** A function, a method, or the type of one. */
type Callable = js.Node & Signature & Partial<Pick<js.ArrowFunctionExpression, "async">> & { body?: js.Node | null };

export interface FunctionContext {
  /** The symbol that this function defines, overloads or is the type of. */
  readonly position?: number | undefined;
  readonly self?: Self | undefined;
  readonly accessor?: string;
  /** This is a function type, and functions of that type take their parameters' types from it. */
  readonly isType?: boolean;
  readonly isOverload?: boolean;
  /** It is the type of a parameter of the symbol `callee`. */
  readonly parameterOf?: { readonly callee: number; readonly index: number };
  /** The value of a parameter that declares no type. */
  readonly given?: ((index: number) => Ref) | undefined;
  /** Where to look for the JSDoc comment, if the function is no symbol and the comment is not directly before it. */
  readonly docStart?: number;
}

/** Gives the function as a value: its symbol, or else a wrapper of what it returns. */
export function visitFunction(linker: Linker, node: Callable, context: FunctionContext = {}): Ref {
  const { links, self, frame, table } = linker;
  const position = context.position ?? (node.body ? table.values.get(node) : undefined);
  const site = position === undefined ? undefined : table.sites[position];
  const doc = node.body ? linker.jsDocAt(site?.span.start ?? context.docStart ?? node.start) : undefined;
  const isOverload = context.isOverload || (position !== undefined && table.overloaded.has(position));
  linker.enterScope();
  if (context.self && node.type !== "ArrowFunctionExpression") linker.self = context.self;
  else if (node.type === "FunctionDeclaration" || node.type === "FunctionExpression") {
    const constructs = position !== undefined && isCapitalized(site?.name ?? "");
    linker.self = constructs ? { value: links.instance(links.symbol(position)), owner: position } : UNKNOWN_SELF;
  }
  if (node.type === "FunctionExpression" && node.id) {
    const local = linker.declare(node.id.name, VALUE);
    local.named = site?.name === node.id.name;
    if (position !== undefined) local.value = links.symbol(position);
  }
  declareTypeParameters(linker, node.typeParameters);
  visitParameters(linker, node, context, isOverload ? undefined : position, doc);
  let result = node.returnType ? visitType(linker, node.returnType) : documentedResult(linker, doc);
  if (node.body) {
    const returned = visitBody(linker, node, node.body, result ?? UNKNOWN);
    result ??= returned;
  }
  linker.leaveScope();
  linker.self = self;
  linker.frame = frame;
  const observer = linker.observers.get(node);
  if (observer) observer.result = result;
  if (position === undefined) return links.wrap(FUNCTION_WRAPPER, result ?? UNKNOWN);
  if (!isOverload) bindGenericResult(links, position, node);
  if (context.accessor === "get") linker.meanings.declare(position, result ?? UNKNOWN);
  // Callers never see the signature that implements overloads.
  else if (context.accessor !== "set" && !(isOverload && node.body))
    linker.meanings.returns(position, result ?? UNKNOWN);
  return links.symbol(position);
}

function visitParameters(
  linker: Linker,
  node: Callable,
  context: FunctionContext,
  callee: number | undefined,
  doc: string | undefined,
): void {
  const { links } = linker;
  const { params, body } = node;
  const documented = doc !== undefined && params.length > 0 ? documentedParameters(linker, doc) : undefined;
  for (const parameter of params) {
    if (parameter.type === "Identifier") linker.declare(parameter.name, VALUE);
    else for (const { name } of boundNames(parameter)) linker.declare(name, VALUE);
  }
  let index = 0;
  for (const parameter of params) {
    if (parameter.decorators) for (const { expression } of parameter.decorators) visitExpression(linker, expression);
    const pattern = parameter.type === "TSParameterProperty" ? parameter.parameter : parameter;
    const target = pattern.type === "AssignmentPattern" ? pattern.left : pattern;
    const annotation = annotationOf(target);
    const shape = body && annotation?.type === "TSTypeLiteral" ? new Map<string, Ref>() : undefined;
    let type: Ref | undefined;
    if (annotation?.type === "TSFunctionType" && callee !== undefined) {
      type = visitFunction(linker, annotation, { parameterOf: { callee, index } });
    } else if (annotation) type = visitAnnotation(linker, annotation, shape);
    else if (target.type === "Identifier") type = documented?.get(target.name);
    if (isNamed(target, "this")) {
      linker.self = { value: type ?? UNKNOWN };
      continue;
    }
    if (type !== undefined && target.type !== "RestElement") {
      const { parameterOf, isType } = context;
      if (parameterOf) bindCallbackParameter(links, parameterOf.callee, `(${parameterOf.index})`, index, type);
      if (callee !== undefined && isType) bindCallbackParameter(links, callee, "", index, type);
      if (callee !== undefined && annotation?.type !== "TSFunctionType") bindParameter(links, callee, index, type);
    }
    const given =
      type !== undefined || target.type === "RestElement" ? undefined : givenTo(linker, node, context, index);
    const fallback = pattern.type === "AssignmentPattern" ? visitExpression(linker, pattern.right, type) : UNKNOWN;
    // In JavaScript, a default says little of what callers pass.
    const value = type ?? given ?? (linker.isJavaScript && fallback < 0 ? UNKNOWN : fallback);
    bindPattern(linker, target.type === "RestElement" ? target.argument : target, value, {
      typed: type !== undefined,
      shape,
    });
    const field = parameter.type === "TSParameterProperty" ? linker.positions.get(target) : undefined;
    if (field !== undefined) linker.meanings.declare(field, value);
    index++;
  }
}

/** What the code around a function says of a parameter that declares no type. */
function givenTo(linker: Linker, node: Callable, context: FunctionContext, index: number): Ref | undefined {
  const emitted = index === 0 ? linker.observers.get(node)?.given : undefined;
  const declared = context.given?.(index);
  return emitted === undefined ? declared : linker.links.first(emitted, declared ?? UNKNOWN);
}

/** Gives what the function returns, going by its code. */
function visitBody(linker: Linker, node: Callable, body: js.Node, declared: Ref): Ref {
  const { links } = linker;
  const frame: Frame = { expected: node.async ? contentOf(links, PROMISE, declared) : declared, returned: undefined };
  if (!linker.wrappers.has(body)) linker.frame = frame;
  if (body.type === "BlockStatement") {
    hoist(linker, body.body, true);
    for (const statement of body.body) visitStatement(linker, statement);
  } else visitReturned(linker, body);
  if ("generator" in node && node.generator) return UNKNOWN;
  return node.async ? links.wrap(PROMISE, awaited(links, frame.returned ?? UNKNOWN)) : (frame.returned ?? UNKNOWN);
}

export function visitReturned(linker: Linker, node: js.Node): void {
  const { frame } = linker;
  const value = visitExpression(linker, node, frame?.expected);
  if (!frame || isNullish(node)) return;
  const isKnown = frame.returned !== UNKNOWN && value !== UNKNOWN;
  frame.returned = isKnown ? union(linker.links, frame.returned, value) : UNKNOWN;
}
