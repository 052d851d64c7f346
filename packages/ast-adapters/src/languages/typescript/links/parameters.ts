import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";

/*
 * A function binds the types of its parameters as members whose names no code can write, so that callers can look them
 * up. That is how the keys in `f({ a: 1 })` find their fields, and the parameter in `f((x) => …)` finds its type.
 */

/** Types are wrapped, so that unwrapping one of an external callee gives an unknown value and not an external one. */
const ARGUMENT = "argument";

export function bindParameter(links: LinksBuilder, callee: number, index: number, type: Ref): void {
  if (mayBeInProject(links, type)) links.bind(callee, `(${index})`, type);
}

/** What the argument at `index` is expected to be. */
export function expectedArgument(links: LinksBuilder, callee: Ref, index: number): Ref {
  return callee < 0 ? UNKNOWN : links.first(links.member(callee, `(${index})`), EXTERNAL);
}

/** Binds the type of an argument that functions of the type `owner` receive. `path` picks a parameter's inline type. */
export function bindCallbackParameter(
  links: LinksBuilder,
  owner: number,
  path: string,
  index: number,
  type: Ref,
): void {
  if (mayBeInProject(links, type)) links.bind(owner, `${path}=>${index}`, links.wrap(ARGUMENT, type));
}

/** The argument at `index` that a function of the type `expected` receives. */
export function givenToFunction(links: LinksBuilder, expected: Ref, index: number): Ref {
  return links.unwrap(ARGUMENT, links.member(expected, `=>${index}`));
}

/** The argument at `index` that a callback receives, when it is passed to `callee` as argument number `argument`. */
export function givenToCallback(links: LinksBuilder, callee: Ref, argument: number, index: number): Ref {
  if (callee < 0) return UNKNOWN;
  const byName = links.member(expectedArgument(links, callee, argument), `=>${index}`);
  return links.unwrap(ARGUMENT, links.first(links.member(callee, `(${argument})=>${index}`), byName));
}

function mayBeInProject(links: LinksBuilder, type: Ref): boolean {
  const term = links.termOf(type);
  return term?.[0] === "wrap" ? term[2] >= 0 : term !== undefined;
}
