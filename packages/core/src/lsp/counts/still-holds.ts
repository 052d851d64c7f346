import { basename } from "node:path";
import { LANGUAGES } from "@arch-index/ast-adapters";
import type { Engine } from "../../engine/engine.js";
import type { Model } from "../../engine/model.js";
import { textOf } from "../sources.js";
import { keyWordOf, wordsOf } from "../words.js";
import { affectedBy } from "./affected-files.js";
import { type Basis, typesFollowImports } from "./basis.js";
import type { Verdict } from "./ledger.js";

/** Beyond this, as after a switch of branch, too little would survive to be worth the reading. */
const MAX_EDITED_FILES = 200;

export interface Transition {
  readonly from: Basis;
  readonly to: Basis;
  /** Files that count as edited whatever their text. */
  readonly written: readonly string[];
}

/** Tells the verdicts that no edit can have changed. `model` is that of the later state. */
export function stillHolds(engine: Engine, model: Model, { from, to, written }: Transition): (it: Verdict) => boolean {
  const { snapshot } = engine.workspace;
  const edited = new Set([...written, ...differences(from.sources, to.sources, (a, b) => a.key === b.key)]);
  if (from.setupKey !== to.setupKey || edited.size > MAX_EDITED_FILES) return () => false;

  const projectNames = [...written, ...differences(from.projectFiles, to.projectFiles, Object.is)].map((path) =>
    basename(path),
  );
  const reconfigured = new Set(
    LANGUAGES.flatMap(({ imports }) => (imports && projectNames.some(imports.isProjectFile) ? imports.family : [])),
  );
  const relinked = differences(
    from.sources,
    to.sources,
    (a, b) => a.imports === b.imports || `${a.imports}` === `${b.imports}`,
  );
  const affected = affectedBy([...edited, ...relinked], snapshot, model);
  const versions = [...affected].flatMap((path) => [from.sources.get(path), to.sources.get(path)]);
  const retyped = new Set(versions.flatMap((version) => (version?.reachesFar ? version.family : [])));

  const spelled = new Set<string>();
  for (const path of edited) {
    const entry = snapshot.sources.get(path);
    const text = entry?.key ? textOf(engine, entry) : "";
    // It has changed again, so what it spelled cannot be known.
    if (text === undefined) reconfigured.add(to.sources.get(path)?.family ?? "");
    for (const word of wordsOf(text ?? "")) spelled.add(word);
  }

  return ({ path, position, outcome, count, possible, watched }) => {
    const file = model.files.get(path);
    const symbol = file?.outline.symbols[position];
    const family = to.sources.get(path)?.family ?? "";
    if (!file || !symbol || reconfigured.has(family)) return false;
    if (file.usage.counts[position] !== count || file.usage.possible[position] !== possible) return false;
    const neededTypes = possible > 0 || (typeof outcome === "object" && outcome.uses.length !== count);
    // One more method, in any file, can make a Go type fit an interface, whose calls then count for its other methods.
    const mayBeOverride = ["method", "field"].includes(symbol.kind) && !typesFollowImports(file.language);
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
