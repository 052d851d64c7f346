import { COMPUTED_PART } from "@arch-index/model";

/** The fixed text around the computed part of a name that code builds from strings. A plain name has none. */
export function fixedPartsOf(used: string): [prefix: string, suffix: string] | undefined {
  const at = used.indexOf(COMPUTED_PART);
  return at < 0 ? undefined : [used.slice(0, at), used.slice(at + 1)];
}

export function mayMatch(used: string, name: string): boolean {
  const parts = fixedPartsOf(used);
  return parts ? name.length >= used.length && name.startsWith(parts[0]) && name.endsWith(parts[1]) : used === name;
}

/** Lists `name` itself, and each computed name with one of these prefixes that would match it. */
export function patternsOf(name: string, prefixes: ReadonlySet<string>): string[] {
  const patterns = [name];
  for (let length = 0; prefixes.size > 0 && length < name.length; length++) {
    const prefix = name.slice(0, length);
    if (!prefixes.has(prefix)) continue;
    for (let end = length + 1; end <= name.length; end++) patterns.push(prefix + COMPUTED_PART + name.slice(end));
  }
  return patterns;
}
