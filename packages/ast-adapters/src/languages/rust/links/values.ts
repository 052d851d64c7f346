import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";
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
  return value < 0 ? UNKNOWN : ifWrapper(links, position, value, (part) => part, links.member(value, position, FIELD));
}

export function contentOf(links: LinksBuilder, tag: string, value: Ref): Ref {
  const term = links.termOf(value);
  if (term?.[0] !== "wrap") return links.unwrap(tag, value);
  return term[1] === tag ? term[2] : UNKNOWN;
}

/** `then` of the content if `subject` turns out to be such a wrapper, else `otherwise`. */
export function ifWrapper(
  links: LinksBuilder,
  tag: string,
  subject: Ref,
  then: (content: Ref) => Ref,
  otherwise: Ref,
): Ref {
  const term = links.termOf(subject);
  if (!term) return otherwise;
  if (term[0] === "wrap") return term[1] === tag ? then(term[2]) : otherwise;
  return links.first(links.when(tag, subject, then(links.unwrap(tag, subject))), otherwise);
}

/** Of two descriptions of one value, the one that says something. */
export function known(preferred: Ref, other: Ref): Ref {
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
