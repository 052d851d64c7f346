import { COMPUTED_PART } from "@arch-index/model";

/** The fixed text of a name that code builds from strings. */
export function endsOf(used: string): [start: string, end: string] | undefined {
  const at = used.indexOf(COMPUTED_PART);
  return at < 0 ? undefined : [used.slice(0, at), used.slice(at + 1)];
}

export function maySpell(used: string, name: string): boolean {
  const ends = endsOf(used);
  return ends ? name.length >= used.length && name.startsWith(ends[0]) && name.endsWith(ends[1]) : used === name;
}

/** Each used name that may spell `name`, leaving out the built ones that have none of these starts. */
export function spellingsOf(name: string, starts: ReadonlySet<string>): string[] {
  const spellings = [name];
  for (let length = 0; starts.size > 0 && length < name.length; length++) {
    const start = name.slice(0, length);
    if (!starts.has(start)) continue;
    for (let end = length + 1; end <= name.length; end++) spellings.push(start + COMPUTED_PART + name.slice(end));
  }
  return spellings;
}
