import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { ifWrapper } from "../../../kit/wrappers.js";
import { FIELD } from "./spaces.js";

const MAX_TUPLE_LENGTH = 8;

/** A tuple is a wrapper for each of its parts, tagged with the part's position. */
export function tupleOf(links: LinksBuilder, parts: readonly Ref[]): Ref {
  let tuple: Ref | undefined;
  for (const [position, part] of parts.slice(0, MAX_TUPLE_LENGTH).entries()) {
    const wrapper = links.wrap(String(position), part);
    tuple = tuple === undefined ? wrapper : links.either(tuple, wrapper);
  }
  return tuple ?? EXTERNAL;
}

/** `value.0`, of a tuple or a tuple struct. */
export function partOf(links: LinksBuilder, value: Ref, position: string): Ref {
  return value < 0 ? UNKNOWN : ifWrapper(links, position, value, links.member(value, position, FIELD));
}

/** The first of two descriptions of one value that is not unknown. */
export function firstKnown(preferred: Ref, other: Ref): Ref {
  return preferred === UNKNOWN ? other : preferred;
}

/** The refs that are joined in an `either`. */
export function alternativesOf(links: LinksBuilder, value: Ref): Ref[] {
  const all = new Set([value]);
  for (const ref of all) {
    const term = links.termOf(ref);
    if (term?.[0] === "either") all.add(term[1]).add(term[2]);
  }
  return [...all].filter((ref) => links.termOf(ref)?.[0] !== "either");
}
