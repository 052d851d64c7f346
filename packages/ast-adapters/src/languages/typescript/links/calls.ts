import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { mixinOf } from "../assignments.js";
import { TYPE, VALUE } from "../spaces.js";
import { isFunction, isMember, isNamed, keyName, requiredModule } from "../syntax.js";
import { isWrapperCall } from "../wrapped-functions.js";
import { inherit, visitPrototype } from "./assignments.js";
import { useWholeModule } from "./computed-uses.js";
import { builtInType, callbackArgument, methodResult } from "./containers.js";
import { memberOf, visitExpression } from "./expressions.js";
import { visitFunction } from "./functions.js";
import { genericResult } from "./generics.js";
import { importedModule, wholeModule } from "./imports.js";
import { libraryResult } from "./libraries.js";
import type { Linker } from "./linker.js";
import { loadByCall, loadByUrl } from "./loaded-modules.js";
import { expectedArgument, givenToCallback } from "./parameters.js";
import { prepareSubscription, streamType, visitPipe } from "./streams.js";
import { asBase, visitTypeArguments } from "./types.js";

const CLASS_NAME = /^[A-Z].*[a-z]/;

export function visitCall(linker: Linker, node: js.CallExpression, expected: Ref): Ref {
  const { links } = linker;
  const { callee } = node;
  const [type] = visitTypeArguments(linker, node.typeArguments);
  if (callee.type === "Super") {
    visitArguments(linker, node.arguments, useConstructor(linker, asBase(linker, linker.self.parent ?? UNKNOWN), node));
    return UNKNOWN;
  }
  const request = requiredModule(node);
  if (request !== undefined) return wholeModule(linker, importedModule(linker, request));
  loadByCall(linker, node);
  const special = visitObjectFunction(linker, node, expected);
  if (special !== undefined) return special;
  const isMethod = callee.type === "MemberExpression";
  const receiver = isMethod ? visitExpression(linker, callee.object) : UNKNOWN;
  const called = isMethod ? memberOf(linker, callee, receiver, true) : visitExpression(linker, callee);
  const method = isMethod && !callee.computed ? callee.property.name : "";
  if (method === "pipe" && node.arguments.every(({ type }) => type === "CallExpression"))
    return visitPipe(linker, node, receiver, links.call(called));
  if (method === "subscribe") prepareSubscription(linker, node, receiver);
  const value = visitArguments(linker, node.arguments, called, receiver, method);
  const created = instanceOfNamed(linker, node.arguments[0]);
  const result =
    libraryResult(links, node, called, { type, value, created }) ?? genericResult(links, called, type, created);
  const isWrapped = links.termOf(value)?.[0] === "wrap" && isWrapperCall(node);
  return isWrapped ? links.either(value, result) : methodResult(links, receiver, method, result, value);
}

/** An instance of the class that an argument names. The name is looked up as a type, so a mere token gives none. */
function instanceOfNamed(linker: Linker, node: js.Node | undefined): Ref | undefined {
  if (node?.type !== "Identifier" || !CLASS_NAME.test(node.name)) return undefined;
  const local = linker.scope.find(node.name, TYPE);
  return local?.named ? linker.links.instance(linker.valueOfLocal(local, TYPE)) : undefined;
}

export function visitNew(linker: Linker, node: js.NewExpression): Ref {
  const { callee } = node;
  const types = visitTypeArguments(linker, node.typeArguments);
  const type = visitExpression(linker, callee);
  loadByUrl(linker, node);
  const isGlobal = callee.type === "Identifier" && !linker.scope.find(callee.name, VALUE);
  visitArguments(linker, node.arguments, useConstructor(linker, type, callee));
  if (isGlobal && callee.name === "Proxy") return UNKNOWN;
  return (
    (isGlobal ? builtInType(linker.links, callee.name, types) : streamType(linker.links, type, types[0])) ??
    linker.links.instance(type)
  );
}

function useConstructor({ links }: Linker, type: Ref, node: js.Node): Ref {
  if (type < 0) return type;
  return links.use(links.first(links.member(type, "constructor", VALUE), EXTERNAL), node.start);
}

/** Gives the value of the first argument. */
function visitArguments(linker: Linker, nodes: readonly js.Node[], callee: Ref, receiver = UNKNOWN, method = ""): Ref {
  const { links } = linker;
  let first = UNKNOWN;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as js.Node;
    let value: Ref;
    if (isFunction(node)) {
      const given = (index: number): Ref => {
        const declared = givenToCallback(links, callee, at, index);
        return at === 0 ? callbackArgument(links, receiver, method, index, declared) : declared;
      };
      value = visitFunction(linker, node, { given });
    } else {
      const isLiteral = node.type === "ObjectExpression" || node.type === "ArrayExpression";
      value = visitExpression(linker, node, isLiteral ? expectedArgument(links, callee, at) : UNKNOWN);
      useWholeModule(linker, value, node, nodes[at + 1]);
    }
    if (at === 0) first = value;
  }
  return first;
}

/** Reads a call of one of the built-in functions that shape objects. Gives `undefined` for any other call. */
function visitObjectFunction(linker: Linker, node: js.CallExpression, expected: Ref): Ref | undefined {
  const { callee, arguments: values } = node;
  const [first, second] = values;
  if (!first) return undefined;
  if (values.length === 1) {
    if (isMember(callee, "Object", "freeze")) return visitExpression(linker, first, expected);
    return isMember(callee, "Object", "create") && !linker.frame ? createdFrom(linker, first) : undefined;
  }
  if (linker.frame || !second || values.length > 2) return undefined;
  const mixin = mixinOf(node);
  if (mixin) visitPrototype(linker, visitExpression(linker, mixin.owner), mixin.members);
  else if (isNamed(callee, "inherits") || isMember(callee, "util", "inherits") || isPrototypeLink(callee, first)) {
    visitExpression(linker, callee);
    inherit(linker, asBase(linker, visitExpression(linker, first)), visitExpression(linker, second));
  } else return undefined;
  return UNKNOWN;
}

function isPrototypeLink(callee: js.Node, target: js.Node): boolean {
  const isPrototype = target.type === "MemberExpression" && keyName(target.property, target.computed) === "prototype";
  return isPrototype && isMember(callee, "Object", "setPrototypeOf");
}

/** `Object.create(null)` is a dictionary, which can hold anything. */
function createdFrom(linker: Linker, prototype: js.Node): Ref {
  const value = visitExpression(linker, prototype);
  return value < 0 ? UNKNOWN : value;
}
