import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";

/*
 * A function tells its callers the types of its parameters through members whose names no code can write. That is how
 * the keys in `f({ a: 1 })` find their fields, and the parameter in `f((x) => …)` its type.
 */

/** Wrapped, a parameter's type is unknown rather than external when the callee is external. */
const ARGUMENT = "argument";

export function publishParameter(links: LinksBuilder, callee: number, index: number, type: Ref): void {
  if (mayBeOurs(links, type)) links.bind(callee, `(${index})`, type);
}

/** What the argument at `index` is expected to be. */
export function expectedArgument(links: LinksBuilder, callee: Ref, index: number): Ref {
  return callee < 0 ? UNKNOWN : links.first(links.member(callee, `(${index})`), EXTERNAL);
}

/** What a function of the type `owner` is given. With `path`, that type is written in place for a parameter. */
export function publishCallbackParameter(
  links: LinksBuilder,
  owner: number,
  path: string,
  index: number,
  type: Ref,
): void {
  if (mayBeOurs(links, type)) links.bind(owner, `${path}=>${index}`, links.wrap(ARGUMENT, type));
}

/** What a function of the type `expected` is given. */
export function givenToFunction(links: LinksBuilder, expected: Ref, index: number): Ref {
  return links.unwrap(ARGUMENT, links.member(expected, `=>${index}`));
}

/** What the function passed to `callee` as its argument number `argument` is given. */
export function givenToCallback(links: LinksBuilder, callee: Ref, argument: number, index: number): Ref {
  if (callee < 0) return UNKNOWN;
  const byName = links.member(expectedArgument(links, callee, argument), `=>${index}`);
  return links.unwrap(ARGUMENT, links.first(links.member(callee, `(${argument})=>${index}`), byName));
}

function mayBeOurs(links: LinksBuilder, type: Ref): boolean {
  const term = links.termOf(type);
  return term?.[0] === "wrap" ? term[2] >= 0 : term !== undefined;
}
