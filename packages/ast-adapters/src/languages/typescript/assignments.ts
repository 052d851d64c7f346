import type * as js from "oxc-parser";
import { isFunction, isMember, isNamed, keyName, withoutCasts } from "./syntax.js";

const GLOBAL_OBJECTS = new Set(["window", "globalThis", "global", "self"]);

/** What an assignment outside any function defines, going by its left side. */
export type Target =
  /** `module.exports` */
  | { readonly form: "module" }
  /** `exports.name` or `window.name` */
  | { readonly form: "export" | "global"; readonly key: js.Node; readonly name: string }
  /** `Owner.prototype` */
  | { readonly form: "prototype"; readonly owner: js.Node }
  /** `Owner.prototype.name` or `Owner.name` */
  | { readonly form: "instance" | "static"; readonly owner: js.Node; readonly key: js.Node; readonly name: string };

/** `isDeclared` tells a name such as `self` from the global object. */
export function targetOf(left: js.Node, isDeclared?: (name: string) => boolean): Target | undefined {
  if (left.type !== "MemberExpression") return undefined;
  if (isMember(left, "module", "exports")) return { form: "module" };
  const { object, property: key } = left;
  const name = keyName(key, left.computed);
  if (name === undefined) return undefined;
  if (isExportsObject(object)) return { form: "export", key, name };
  if (name === "prototype") return { form: "prototype", owner: object };
  const inner = withoutCasts(object);
  // A wrapper function may have a parameter called `window` or `global`, which is then the global object.
  if (isGlobalObject(inner) && !(inner.name === "self" && isDeclared?.("self"))) return { form: "global", key, name };
  if (inner.type === "MemberExpression" && isNamed(inner.property, "prototype")) {
    return { form: "instance", owner: inner.object, key, name };
  }
  return { form: "static", owner: inner, key, name };
}

export function isGlobalObject(node: js.Node): node is js.IdentifierReference {
  return node.type === "Identifier" && GLOBAL_OBJECTS.has(node.name);
}

/** Whether the node assigns its right side as it is, either always or only if the left side has no value. */
export function isDefining(node: js.Node): node is js.AssignmentExpression {
  return (
    node.type === "AssignmentExpression" &&
    (node.operator === "=" || node.operator === "??=" || node.operator === "||=")
  );
}

export function isExportsObject(node: js.Node): boolean {
  return isNamed(node, "exports") || isMember(node, "module", "exports");
}

/** The targets of `a.x = b.y = value`, left to right. */
export function targetsOf(expression: js.Node, isDeclared?: (name: string) => boolean): Target[] {
  const targets: Target[] = [];
  for (let node = expression; isDefining(node); node = node.right) {
    const target = targetOf(node.left, isDeclared);
    if (target) targets.push(target);
  }
  return targets;
}

/** The parts of `Object.assign(Owner.prototype, { … })`. */
export function mixinOf(node: js.Node): { owner: js.Node; members: js.ObjectExpression } | undefined {
  if (node.type !== "CallExpression" || !isMember(node.callee, "Object", "assign")) return undefined;
  const [receiver, members] = node.arguments;
  const target = receiver && targetOf(receiver);
  if (target?.form !== "prototype" || members?.type !== "ObjectExpression") return undefined;
  return { owner: target.owner, members };
}

/** The bodies of the functions that only stand in for a module: an IIFE, or a UMD or AMD factory. */
export function wrappedBodies(expression: js.Node): js.FunctionBody[] {
  const call = expression.type === "UnaryExpression" ? expression.argument : expression;
  if (call.type !== "CallExpression") return [];
  const { callee } = call;
  const called = callee.type === "MemberExpression" && isNamed(callee.property, "call") ? callee.object : callee;
  if (!isFunction(called) && !isNamed(called, "define")) return [];
  return [called, ...call.arguments].flatMap((node) =>
    isFunction(node) && !node.async && node.body?.type === "BlockStatement" ? [node.body] : [],
  );
}
