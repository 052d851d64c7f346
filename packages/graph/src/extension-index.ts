import { append, getOrCreate } from "./collections.js";
import { digest } from "./digest.js";
import type { ExtensionTarget, ResolvedExtensions } from "./records.js";

/** An extension, with the path of the file that declares it. */
export type ExtensionEntry = readonly [path: string, target: ExtensionTarget];

/** The extensions of one entity, sorted so that a lookup opens only the files that matter to it. */
export interface EntityExtensions {
  readonly withBases: readonly ExtensionEntry[];
  readonly byMember: ReadonlyMap<string, readonly ExtensionEntry[]>;
}

/** Finds the extensions of each file's entities. Generated code can extend one type from thousands of files. */
export class ExtensionIndex {
  readonly #byTarget = new Map<string, ExtensionEntry[]>();
  readonly #sorted = new Map<string, Map<number, EntityExtensions>>();

  /** `paths` lists every file of the project, in order. */
  constructor(paths: Iterable<string>, extensions: ReadonlyMap<string, ResolvedExtensions>) {
    for (const path of paths) {
      for (const target of extensions.get(path)?.targets ?? []) append(this.#byTarget, target[1], [path, target]);
    }
  }

  /** The digest changes whenever `of` would return something else for an entity of this file. */
  digestOf(path: string): string {
    const entries = this.#byTarget.get(path);
    return entries ? digest(entries) : "";
  }

  of(path: string, position: number): EntityExtensions | undefined {
    const entries = this.#byTarget.get(path);
    return entries && getOrCreate(this.#sorted, path, () => sortByEntity(entries)).get(position);
  }
}

function sortByEntity(entries: readonly ExtensionEntry[]): Map<number, EntityExtensions> {
  const sorted = new Map<number, { withBases: ExtensionEntry[]; byMember: Map<string, ExtensionEntry[]> }>();
  for (const entry of entries) {
    const [, , position, hasBases, members] = entry[1];
    const { withBases, byMember } = getOrCreate(sorted, position, () => ({ withBases: [], byMember: new Map() }));
    if (hasBases) withBases.push(entry);
    for (const name of members) append(byMember, name, entry);
  }
  return sorted;
}
