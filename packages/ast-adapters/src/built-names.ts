import type { SymbolFact } from "@arch-index/model";

/** Shorter text, as in `"#{name}s"`, would fit too many names. */
const MIN_FIXED_LENGTH = 3;

/**
 * The names of the functions and methods among `symbols` that a string such as `"visit_#{type}"` can spell. Each part
 * of the string is its text, or `undefined` if it is computed.
 */
export function builtNames(parts: readonly (string | undefined)[], symbols: readonly SymbolFact[]): Set<string> {
  if (!parts.includes(undefined) || !/^\w*[?!=]?$/.test(parts.join(""))) return new Set();
  const start = parts.slice(0, parts.indexOf(undefined)).join("");
  const end = parts.slice(parts.lastIndexOf(undefined) + 1).join("");
  const fixedLength = start.length + end.length;
  if (fixedLength < MIN_FIXED_LENGTH) return new Set();
  const names = symbols.flatMap(({ kind, name }) => (kind === "method" || kind === "function" ? name : []));
  return new Set(names.filter((name) => name.length > fixedLength && name.startsWith(start) && name.endsWith(end)));
}
