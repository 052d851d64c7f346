import type { Ref } from "@arch-index/model";
import { UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "./links-builder.js";

/* A wrapper is a built-in value that holds another, such as a list or a promise. Its tag says which kind it is. */

/** Tags a wrapper of what indexing or iterating gives. */
export const ITEMS = "items";

/** What a wrapper of this tag holds. It is settled at once if this file shows the wrapper. */
export function contentOf(links: LinksBuilder, tag: string, wrapper: Ref): Ref {
  const term = links.termOf(wrapper);
  if (term?.[0] !== "wrap") return links.unwrap(tag, wrapper);
  return term[1] === tag ? term[2] : UNKNOWN;
}

/** If `subject` turns out to be a wrapper of this tag, its content as `map` changes it, and else `otherwise`. */
export function ifWrapper(
  links: LinksBuilder,
  tag: string,
  subject: Ref,
  otherwise: Ref,
  map = (content: Ref): Ref => content,
): Ref {
  const term = links.termOf(subject);
  if (!term) return otherwise;
  if (term[0] === "wrap") return term[1] === tag ? map(term[2]) : otherwise;
  return links.first(links.when(tag, subject, map(links.unwrap(tag, subject))), otherwise);
}
