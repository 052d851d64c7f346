import { COMPUTED_PART } from "@arch-index/model";

/** Shorter text, as in `"#{name}s"`, would fit too many names. */
const MIN_FIXED_LENGTH = 3;

/**
 * What to record as the used name for a string such as `"visit_#{type}"`, if it can spell one. Each part of the string
 * is its text, or `undefined` if it is computed.
 */
export function builtName(parts: readonly (string | undefined)[]): string | undefined {
  if (!parts.includes(undefined) || !/^\w*[?!=]?$/.test(parts.join(""))) return undefined;
  const start = parts.slice(0, parts.indexOf(undefined)).join("");
  const end = parts.slice(parts.lastIndexOf(undefined) + 1).join("");
  return start.length + end.length < MIN_FIXED_LENGTH ? undefined : start + COMPUTED_PART + end;
}
