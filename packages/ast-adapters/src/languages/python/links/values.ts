import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";

/** The tags of Python's own wrappers. A tuple is one wrapper for each position, tagged with its number. */
export const MAPPING = "mapping";
export const AWAITABLE = "awaitable";
export const CONTEXT = "context";

/** A value that may be more things than this is as good as unknown. */
const MAX_ALTERNATIVES = 8;

/** Adds an alternative to a list of them. */
export function addAlternative(alternatives: Ref[], value: Ref): void {
  const added = alternatives.length < MAX_ALTERNATIVES ? value : UNKNOWN;
  if (!alternatives.includes(value) && !alternatives.includes(added)) alternatives.push(added);
}

/** A built-in container of `content`. */
export function containerOf(links: LinksBuilder, tag: string, content: Ref): Ref {
  return content === UNKNOWN ? EXTERNAL : links.wrap(tag, content);
}

export function tupleOf(links: LinksBuilder, items: readonly Ref[]): Ref {
  const known = items.slice(0, MAX_ALTERNATIVES).flatMap((item, at) => (item < 0 ? [] : links.wrap(`${at}`, item)));
  return known.length > 0 ? links.anyOf(known) : EXTERNAL;
}

/** What a container holds. Unlike the kit's function, this also looks into a union of built-in containers. */
export function contentOf(links: LinksBuilder, tag: string, container: Ref): Ref {
  const term = links.termOf(container);
  if (term?.[0] === "wrap") return term[1] === tag ? term[2] : UNKNOWN;
  if (term?.[0] !== "either" || !isBuiltIn(links, container)) return links.unwrap(tag, container);
  return eitherKnown(links, contentOf(links, tag, term[1]), contentOf(links, tag, term[2]));
}

/** Combines two interpretations of one expression, and leaves out one that is unknown. */
export function eitherKnown(links: LinksBuilder, left: Ref, right: Ref): Ref {
  if (left === UNKNOWN) return right;
  return right === UNKNOWN ? left : links.either(left, right);
}

/** Whether the value is plainly not the project's, so that none of its members is. */
export function isBuiltIn(links: LinksBuilder, value: Ref, depth = 0): boolean {
  const term = links.termOf(value);
  if (term?.[0] !== "either") return value === EXTERNAL || term?.[0] === "wrap";
  return depth < 4 && isBuiltIn(links, term[1], depth + 1) && isBuiltIn(links, term[2], depth + 1);
}
