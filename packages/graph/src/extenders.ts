import { append, getOrCreate } from "./collections.js";
import { digest } from "./digest.js";
import type { Aim, Aims } from "./records.js";

/** An extension, by its file and its place among that file's extensions. */
export type Extender = readonly [path: string, aim: Aim];

/** The extensions of one entity, sorted so that a lookup opens only the files that matter to it. */
export interface Extended {
  readonly withBases: readonly Extender[];
  readonly byMember: ReadonlyMap<string, readonly Extender[]>;
}

/** Which extensions add to each file's entities. Generated code can extend one type from thousands of files. */
export class Extenders {
  readonly #byTarget = new Map<string, Extender[]>();
  readonly #sorted = new Map<string, Map<number, Extended>>();

  /** `paths` are all files, in order. */
  constructor(paths: Iterable<string>, aims: ReadonlyMap<string, Aims>) {
    for (const path of paths) {
      for (const aim of aims.get(path)?.targets ?? []) append(this.#byTarget, aim[1], [path, aim]);
    }
  }

  /** Changes with anything that `of` tells about the file. */
  digestOf(path: string): string {
    const extenders = this.#byTarget.get(path);
    return extenders ? digest(extenders) : "";
  }

  of(path: string, position: number): Extended | undefined {
    const extenders = this.#byTarget.get(path);
    return extenders && getOrCreate(this.#sorted, path, () => sortByEntity(extenders)).get(position);
  }
}

function sortByEntity(extenders: readonly Extender[]): Map<number, Extended> {
  const sorted = new Map<number, { withBases: Extender[]; byMember: Map<string, Extender[]> }>();
  for (const extender of extenders) {
    const [, , position, hasBases, members] = extender[1];
    const { withBases, byMember } = getOrCreate(sorted, position, () => ({ withBases: [], byMember: new Map() }));
    if (hasBases) withBases.push(extender);
    for (const name of members) append(byMember, name, extender);
  }
  return sorted;
}
