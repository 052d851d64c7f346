import { type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { VALUE } from "../spaces.js";
import type { Linker } from "./linker.js";

/** Runs `visit` with what `test` proves: after `x instanceof A`, the local `x` is an `A`. */
export function narrow<Result>(linker: Linker, test: js.Node, visit: () => Result): Result {
  let check = test;
  while (check.type === "LogicalExpression" && check.operator === "&&") {
    check = isInstanceCheck(check.right) ? check.right : check.left;
  }
  if (!isInstanceCheck(check) || check.left.type !== "Identifier") return visit();
  const local = linker.scope.find(check.left.name, VALUE);
  if (!local || local.named) return visit();
  const before = local.value;
  const narrowed = linker.links.instance(classNamed(linker, check.right));
  local.value = narrowed;
  const result = visit();
  if (local.value === narrowed) local.value = before;
  return result;
}

function isInstanceCheck(node: js.Node): node is js.BinaryExpression {
  return node.type === "BinaryExpression" && node.operator === "instanceof";
}

function classNamed(linker: Linker, node: js.Node): Ref {
  if (node.type === "MemberExpression" && !node.computed && node.object.type === "Identifier") {
    return linker.links.member(classNamed(linker, node.object), node.property.name, VALUE);
  }
  if (node.type !== "Identifier") return UNKNOWN;
  const local = linker.scope.find(node.name, VALUE);
  return local ? linker.valueOfLocal(local, VALUE) : linker.global(node.name, VALUE);
}
