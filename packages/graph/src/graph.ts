import { compareText, type Dependencies, type Usage } from "@arch-index/model";
import { summarizeDependencies } from "./dependencies.js";
import { Linker } from "./linker.js";
import type { GraphFile, GraphProject } from "./project.js";
import { isMatch, type LinkerState, REFERENCE_SIZE, type Resolution } from "./records.js";
import { decode, encode, Records, type Shelf } from "./shelf.js";
import { type Sums, Tally, type TallyState } from "./tally.js";
import { maySpell } from "./used-names.js";
import { Users } from "./users.js";

const KEYS = { project: "project", state: "state", resolution: "r", sums: "u" } as const;

export interface SymbolId {
  readonly path: string;
  /** In the file's outline. */
  readonly position: number;
}

/** A use of `target`, on a line of the file `path`. */
export interface Reference {
  readonly path: string;
  readonly line: number;
  readonly target: SymbolId;
}

/** The part of a graph that changes nothing. */
export type ReadonlyGraph = Omit<Graph, "update" | "save" | "isSaved">;

interface GraphUpdate {
  /** How many files had to be resolved. */
  readonly resolved: number;
  /** The files whose usage is new. */
  readonly recounted: ReadonlySet<string>;
}

/** Who uses and imports what, in one project. It goes on from what is on the shelf, and reads only what it needs. */
export class Graph {
  readonly #shelf: Shelf;
  readonly #resolutions: Records<Resolution>;
  readonly #sums: Records<Sums>;
  #projectKey: string | undefined;
  #isSaved = true;
  #files: ReadonlyMap<string, GraphFile> = new Map();
  #parts: { linker: Linker; tally: Tally } | undefined;
  #users: Users | undefined;
  #dependencies: { importChanges: number; summary: Dependencies } | undefined;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
    this.#resolutions = new Records(shelf, KEYS.resolution);
    this.#sums = new Records(shelf, KEYS.sums);
    this.#projectKey = shelf.get(KEYS.project)?.toString();
  }

  get isSaved(): boolean {
    return this.#isSaved;
  }

  /** After a failure or an abort, discard the graph. */
  async update(project: GraphProject, signal?: AbortSignal): Promise<GraphUpdate> {
    const { files } = project;
    this.#files = files;
    if (project.key === this.#projectKey) return { resolved: 0, recounted: new Set() };
    const { linker, tally } = this.#loaded;
    const replaced = await linker.update(project, signal);
    const recounted = await tally.update(files, replaced, signal);
    for (const [path, earlier] of replaced) this.#users?.replace(path, earlier, this.resolutionOf(path));
    this.#projectKey = project.key;
    this.#isSaved = false;
    return { resolved: [...replaced.keys()].filter((path) => files.has(path)).length, recounted };
  }

  /** Puts what has changed on the shelf. Returns the keys that are in use there. */
  save(): Set<string> {
    const { linker, tally } = this.#loaded;
    const keys = new Set<string>([KEYS.project, KEYS.state]);
    for (const records of [this.#resolutions, this.#sums]) {
      records.save();
      for (const path of this.#files.keys()) keys.add(records.keyOf(path));
    }
    this.#shelf.put(KEYS.state, encode([linker.state, tally.state]));
    this.#shelf.put(KEYS.project, Buffer.from(this.#projectKey ?? ""));
    this.#isSaved = true;
    return keys;
  }

  /** For a file of the project. */
  usageOf(path: string): Usage {
    return this.#sums.get(path);
  }

  /** Changes whenever the file's usage does. It has no meaning for a graph that began on another shelf. */
  revisionOf(path: string): number | undefined {
    return this.#loaded.tally.revisionOf(path);
  }

  resolutionOf(path: string): Resolution | undefined {
    return this.#files.has(path) ? this.#resolutions.get(path) : undefined;
  }

  /** What went wrong with each file that could not be resolved. */
  faults(): ReadonlyMap<string, string> {
    return this.#loaded.linker.faults;
  }

  importsOf(path: string): readonly string[] {
    return this.#loaded.linker.importsOf(path);
  }

  /** The same object for as long as the imports are the same. */
  dependencies(): Dependencies {
    const { importChanges } = this.#loaded.linker;
    if (this.#dependencies?.importChanges !== importChanges) {
      const imports = new Map(Array.from(this.#files.keys(), (path) => [path, this.importsOf(path)]));
      this.#dependencies = { importChanges, summary: summarizeDependencies(imports) };
    }
    return this.#dependencies.summary;
  }

  /** The references to a file's symbols, by path and line. */
  referencesTo(path: string): Reference[] {
    return [...this.#usersOf(path)].flatMap(([user, packed]) => unpack(user, path, packed)).sort(byPlace);
  }

  /** The references that a file makes, by line. */
  referencesFrom(path: string): Reference[] {
    const references = this.resolutionOf(path)?.references ?? [];
    return references.flatMap(([target, packed]) => unpack(path, target, packed)).sort(byPlace);
  }

  /** The inherited members that a member replaces. */
  overriddenBy({ path, position }: SymbolId): SymbolId[] {
    const overrides = this.resolutionOf(path)?.overrides.filter(([member]) => member === position) ?? [];
    return overrides.map(([, overriddenPath, overridden]) => ({ path: overriddenPath, position: overridden }));
  }

  /** The uses that `Usage.possible` counts: of its name with an unknown target, and of the members that it replaces. */
  possibleUsesOf(target: SymbolId): Reference[] {
    const file = this.#files.get(target.path);
    const name = file?.outline().symbols[target.position]?.name ?? "";
    const match = this.resolutionOf(target.path)?.matches[target.position] ?? 0;
    const uses: Reference[] = [];
    for (const { path, family } of this.#files.values()) {
      if (family !== file?.family) continue;
      for (const [used, usedMatch, lines] of this.#resolutions.get(path).possible) {
        if (isMatch(usedMatch, match) && maySpell(used, name))
          for (const line of lines) uses.push({ path, line, target });
      }
    }
    for (const overridden of this.overriddenBy(target)) {
      for (const [path, packed] of this.#usersOf(overridden.path)) {
        for (let at = 0; at < packed.length; at += REFERENCE_SIZE) {
          if (packed[at] === overridden.position && packed[at + 2])
            uses.push({ path, line: packed[at + 1] ?? 0, target });
        }
      }
    }
    return uses.sort(byPlace);
  }

  get #loaded(): { linker: Linker; tally: Tally } {
    if (!this.#parts) {
      const state: [LinkerState?, TallyState?] = this.#projectKey ? decode(this.#shelf.require(KEYS.state)) : [];
      const linker = new Linker(state[0], this.#resolutions);
      this.#parts = { linker, tally: new Tally(state[1], this.#resolutions, this.#sums) };
    }
    return this.#parts;
  }

  #usersOf(path: string): ReadonlyMap<string, readonly number[]> {
    if (!this.#users) {
      const users = new Users();
      for (const user of this.#files.keys()) users.replace(user, undefined, this.#resolutions.get(user));
      this.#users = users;
    }
    return this.#users.of(path);
  }
}

function unpack(user: string, target: string, packed: readonly number[]): Reference[] {
  const references: Reference[] = [];
  for (let at = 0; at < packed.length; at += REFERENCE_SIZE) {
    references.push({ path: user, line: packed[at + 1] ?? 0, target: { path: target, position: packed[at] ?? 0 } });
  }
  return references;
}

function byPlace(a: Reference, b: Reference): number {
  return compareText(a.path, b.path) || a.line - b.line;
}
