import { basename } from "node:path";
import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import { keyWordOf, wordsOf } from "@arch-index/model";
import type { Host, ResolvedProject } from "../host.js";
import { affectedBy } from "./affected-files.js";
import type { Confirmation } from "./confirmations.js";
import type { ProjectVersion } from "./project-version.js";

/** Beyond this, as after a switch of branch, too little would survive to be worth the reading. */
const MAX_EDITED_FILES = 200;

export interface Transition {
  readonly from: ProjectVersion;
  readonly to: ProjectVersion;
  /** Files that count as edited whatever their text. */
  readonly written: readonly string[];
}

/** Returns a test for the confirmations that no edit can have changed. `project` is that of the later state. */
export function stillHolds(
  host: Host,
  project: ResolvedProject,
  { from, to, written }: Transition,
): (it: Confirmation) => boolean {
  const { snapshot } = host;
  const edited = new Set([...written, ...differences(from.sources, to.sources, (a, b) => a.key === b.key)]);
  if (from.setupKey !== to.setupKey || edited.size > MAX_EDITED_FILES) return () => false;

  const projectNames = [...written, ...differences(from.projectFiles, to.projectFiles, Object.is)].map((path) =>
    basename(path),
  );
  const reconfigured = new Set(projectNames.flatMap(LANGUAGE_CATALOG.familiesReading));
  const relinked = differences(
    from.sources,
    to.sources,
    (a, b) => a.imports === b.imports || `${a.imports}` === `${b.imports}`,
  );
  const affected = affectedBy([...edited, ...relinked], snapshot, project);
  const versions = [...affected].flatMap((path) => [from.sources.get(path), to.sources.get(path)]);
  const retyped = new Set(versions.flatMap((version) => (version?.hasGlobalEffect ? version.family : [])));

  const spelled = new Set<string>();
  for (const path of edited) {
    const entry = snapshot.sources.get(path);
    const text = entry?.key ? host.textOf(entry) : "";
    // It has changed again, so what it spelled cannot be known.
    if (text === undefined) reconfigured.add(to.sources.get(path)?.family ?? "");
    for (const word of wordsOf(text ?? "")) spelled.add(word);
  }

  return ({ path, position, outcome, count, possible, watched }) => {
    const file = project.files.get(path);
    const symbol = file?.outline.symbols[position];
    const family = to.sources.get(path)?.family ?? "";
    if (!file || !symbol || reconfigured.has(family)) return false;
    if (file.usage.counts[position] !== count || file.usage.possible[position] !== possible) return false;
    const neededTypes = possible > 0 || (typeof outcome === "object" && outcome.uses.length !== count);
    // One more method, in any file, can make a type fit an interface, whose calls then count for its other methods.
    const mayBeOverride =
      ["method", "field"].includes(symbol.kind) && !LANGUAGE_CATALOG.named(file.language).typesFollowImports;
    if ((neededTypes || mayBeOverride) && retyped.has(family)) return false;
    return !watched.some((file) => affected.has(file)) && !spelled.has(keyWordOf(symbol.name));
  };
}

/** The keys that only one map has, or whose values differ. */
function differences<T>(a: ReadonlyMap<string, T>, b: ReadonlyMap<string, T>, same: (a: T, b: T) => boolean): string[] {
  const keys = [...b.keys()].filter((key) => !a.has(key));
  for (const [key, value] of a) {
    const other = b.get(key);
    if (other === undefined || !same(value, other)) keys.push(key);
  }
  return keys;
}
