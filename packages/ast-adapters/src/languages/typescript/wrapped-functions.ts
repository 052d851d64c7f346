import type * as js from "oxc-parser";
import { calleeName, type FunctionNode, isFunction, withoutCasts } from "./syntax.js";

/** Only its name tells a call that gives a function like its argument from one that runs it, as `useMemo` does. */
const WRAPPER =
  /^(?:use\w*Callback|use(?:Effect)?Event|useMemoizedFn|use(?:Debounce|Throttle)Fn|memo|forwardRef|observer|debounce|throttle|memoize|once)$/;

export function isWrapperCall(node: js.Node): node is js.CallExpression {
  return node.type === "CallExpression" && WRAPPER.test(calleeName(node) ?? "");
}

/** The function that a value is, by itself or in wrappers such as `useCallback(() => …)`. */
export function functionOf(value: js.Node): FunctionNode | undefined {
  let inner = withoutCasts(value);
  while (isWrapperCall(inner) && inner.arguments[0]) inner = withoutCasts(inner.arguments[0]);
  return isFunction(inner) ? inner : undefined;
}

/** The function with a name of its own in `a(b(function Name() {}))`, whatever the calls are. */
export function namedFunctionIn(value: js.Node): js.Function | undefined {
  let inner = withoutCasts(value);
  while (inner.type === "CallExpression" && inner.arguments[0]) inner = withoutCasts(inner.arguments[0]);
  return inner.type === "FunctionExpression" && inner.id ? inner : undefined;
}
