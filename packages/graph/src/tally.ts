import { TimeSlice, type Usage } from "@arch-index/model";
import { getOrCreate, sameItems } from "./collections.js";
import type { GraphFile } from "./project.js";
import { REFERENCE_SIZE, type Resolution } from "./records.js";
import type { Records } from "./shelf.js";
import { type UnknownState, UnknownUses } from "./unknown-uses.js";
import { endsOf, maySpell } from "./used-names.js";

/** What each using file adds to a symbol's rank. Whole numbers, so that the order of adding cannot matter. */
const WEIGHT = { ownFile: 1, auxiliaryFile: 2, otherFile: 20 } as const;
/** How many times higher the project's own code ranks than its tests and generated code. */
const MAIN_CODE_FACTOR = 20;
/** Searching every file's names for more than this many takes longer than opening its outline. */
const FEW_NAMES = 32;

/** A file's usage, with the sums that later edits add to. */
export interface Sums extends Usage {
  /** The ranks, before the file's own factor. */
  readonly weights: readonly number[];
  /** The references that an override could answer. */
  readonly dispatched: readonly number[];
}

type Draft = Record<"counts" | "weights" | "dispatched", number[]>;

/** Tells whether an edit elsewhere can change a file's possible uses, so that its records need not be read. */
interface Counted {
  /** Of its symbols, each between spaces. */
  readonly names: string;
  /** The files whose members its own override. */
  readonly bases: readonly string[];
  /** The update in which its usage last changed. */
  readonly revision: number;
}

export interface TallyState {
  readonly revision: number;
  readonly files: readonly (readonly [path: string, counted: Counted])[];
  readonly unknown: UnknownState;
}

/** Sums up who uses each symbol. An edit takes back what a file added before, and adds what it uses now. */
export class Tally {
  readonly #resolutions: Records<Resolution>;
  readonly #sums: Records<Sums>;
  readonly #counted: Map<string, Counted>;
  readonly #unknown: UnknownUses;
  #revision: number;

  constructor(state: TallyState | undefined, resolutions: Records<Resolution>, sums: Records<Sums>) {
    this.#resolutions = resolutions;
    this.#sums = sums;
    this.#counted = new Map(state?.files);
    this.#unknown = new UnknownUses(state?.unknown);
    this.#revision = state?.revision ?? 0;
  }

  get state(): TallyState {
    return { revision: this.#revision, files: [...this.#counted], unknown: this.#unknown.state };
  }

  revisionOf(path: string): number | undefined {
    return this.#counted.get(path)?.revision;
  }

  /** `replaced` has the earlier resolution of each file whose resolution is new or gone. Returns whose usage changed. */
  async update(
    files: ReadonlyMap<string, GraphFile>,
    replaced: ReadonlyMap<string, Resolution | undefined>,
    signal?: AbortSignal,
  ): Promise<Set<string>> {
    const recounted = new Set<string>();
    if (replaced.size === 0) return recounted;
    const slice = new TimeSlice(signal);
    const isFirst = this.#counted.size === 0;
    this.#revision++;
    const drafts = new Map<string, Draft>();
    for (const [path, earlier] of replaced) {
      if (earlier) this.#add(path, earlier, -1, drafts);
      if (slice.isOver) await slice.next();
    }
    // Where a file's symbols have changed, all its users were resolved again, so nothing is left of its sums.
    for (const path of replaced.keys()) {
      if (files.has(path)) drafts.set(path, resized(this.#draftOf(path, drafts), this.#resolutions.get(path)));
      else this.#forget(path, drafts);
    }
    for (const path of replaced.keys()) {
      if (files.has(path)) this.#add(path, this.#resolutions.get(path), 1, drafts);
      if (slice.isOver) await slice.next();
    }

    const names = this.#unknown.takeChangedNames();
    const { changed, redispatched } = isFirst ? NOTHING_DIFFERS : this.#compare(drafts);
    const spaced = names.size > FEW_NAMES ? [" "] : Array.from(names, (name) => endsOf(name)?.[0] ?? ` ${name} `);
    const built = [...names].filter(endsOf);
    const isUsedAnew = (name: string): boolean => names.has(name) || built.some((used) => maySpell(used, name));
    for (const [path, file] of files) {
      const counted = replaced.has(path) ? undefined : this.#counted.get(path);
      const isAffected =
        !counted ||
        changed.has(path) ||
        (redispatched.size > 0 && counted.bases.some((base) => redispatched.has(base))) ||
        (spaced.some((name) => counted.names.includes(name)) &&
          file.outline().symbols.some(({ name }) => isUsedAnew(name)));
      if (!isAffected) continue;
      this.#complete(file, drafts);
      if (this.revisionOf(path) === this.#revision) recounted.add(path);
      if (slice.isOver) await slice.next();
    }
    return recounted;
  }

  #add(path: string, resolution: Resolution, sign: 1 | -1, drafts: Map<string, Draft>): void {
    const otherWeight = resolution.isAuxiliary ? WEIGHT.auxiliaryFile : WEIGHT.otherFile;
    const weighed = new Set<number>();
    for (const [target, references] of resolution.references) {
      const { counts, weights, dispatched } = this.#draftOf(target, drafts);
      const weight = target === path ? WEIGHT.ownFile : otherWeight;
      weighed.clear();
      for (let at = 0; at < references.length; at += REFERENCE_SIZE) {
        const position = references[at] ?? 0;
        counts[position] = (counts[position] ?? 0) + sign;
        dispatched[position] = (dispatched[position] ?? 0) + sign * (references[at + 2] ?? 0);
        if (!weighed.has(position)) weights[position] = (weights[position] ?? 0) + sign * weight;
        weighed.add(position);
      }
    }
    this.#unknown.add(resolution, sign);
  }

  #draftOf(path: string, drafts: Map<string, Draft>): Draft {
    return getOrCreate(drafts, path, () => {
      const { counts = [], weights = [], dispatched = [] } = this.#counted.has(path) ? this.#sums.get(path) : {};
      return { counts: [...counts], weights: [...weights], dispatched: [...dispatched] };
    });
  }

  #forget(path: string, drafts: Map<string, Draft>): void {
    for (const table of [drafts, this.#counted, this.#sums]) table.delete(path);
  }

  #compare(drafts: ReadonlyMap<string, Draft>): typeof NOTHING_DIFFERS {
    const changed = new Set<string>();
    const redispatched = new Set<string>();
    for (const [path, { counts, weights, dispatched }] of drafts) {
      const earlier = this.#counted.has(path) ? this.#sums.get(path) : undefined;
      if (!earlier || !sameItems(earlier.dispatched, dispatched)) redispatched.add(path);
      if (!earlier || redispatched.has(path) || !sameItems(earlier.counts, counts)) changed.add(path);
      else if (!sameItems(earlier.weights, weights)) changed.add(path);
    }
    return { changed, redispatched };
  }

  #complete(file: GraphFile, drafts: ReadonlyMap<string, Draft>): void {
    const { path, family } = file;
    const sumsOf = (of: string): Pick<Sums, keyof Draft> => drafts.get(of) ?? this.#sums.get(of);
    const { counts, weights, dispatched } = sumsOf(path);
    const { matches, overrides, isAuxiliary, unresolved } = this.#resolutions.get(path);
    const names = file.outline().symbols.map(({ name }) => name);
    const possible = names.map((name, position) => this.#unknown.count(family, name, matches[position] ?? 0));
    for (const [position, base, overridden] of overrides) {
      possible[position] = (possible[position] ?? 0) + (sumsOf(base).dispatched[overridden] ?? 0);
    }
    const ranks = weights.map((weight) => (isAuxiliary ? weight : weight * MAIN_CODE_FACTOR));

    const counted = this.#counted.get(path);
    const earlier = counted && this.#sums.get(path);
    const isSame =
      earlier &&
      earlier.unresolved === unresolved &&
      sameItems(earlier.counts, counts) &&
      sameItems(earlier.possible, possible) &&
      sameItems(earlier.ranks, ranks);
    this.#sums.set(path, { counts, possible, ranks, weights, dispatched, ...(unresolved && { unresolved }) });
    this.#counted.set(path, {
      names: ` ${[...new Set(names)].join(" ")} `,
      bases: [...new Set(overrides.map(([, base]) => base))],
      revision: isSame ? counted.revision : this.#revision,
    });
  }
}

const NOTHING_DIFFERS: Record<"changed" | "redispatched", ReadonlySet<string>> = {
  changed: new Set(),
  redispatched: new Set(),
};

/** To one number for each of the file's symbols. */
function resized({ counts, weights, dispatched }: Draft, { matches }: Resolution): Draft {
  const fit = (sums: readonly number[]): number[] => matches.map((_, position) => sums[position] ?? 0);
  return { counts: fit(counts), weights: fit(weights), dispatched: fit(dispatched) };
}
