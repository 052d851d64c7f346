import type { CountsSummary } from "@arch-index/model";
import { type ConfirmedUses, compareText, hashOf, type IndexedFile } from "@arch-index/model";
import type { ProjectVersion } from "./project-version.js";

/** What came of context a server about one symbol. */
export interface Confirmation {
  readonly path: string;
  readonly position: number;
  /** `declined`: the answer was no proof. `postponed`: none came, so other symbols go first next time. */
  readonly outcome: ConfirmedUses | "declined" | "postponed";
  /** The static numbers at the time. */
  readonly count: number;
  readonly possible: number;
  /** The files that define it, use it or spell its name. */
  readonly watched: readonly string[];
}

type FileConfirmations = ReadonlyMap<number, Confirmation>;

interface FileCounts {
  readonly confirmed: ReadonlyMap<number, ConfirmedUses>;
  /** Its numbers as text, once a summary has needed them. */
  key?: string;
  /** Kept so that the renderer meets the same object again. */
  readonly applied: WeakMap<IndexedFile, IndexedFile>;
}

const countsByFile = new WeakMap<FileConfirmations, FileCounts>();

/** The confirmations that hold for one version of the project. An instance is never changed, only replaced. */
export class Confirmations {
  static readonly EMPTY: Confirmations = new Confirmations(undefined);
  readonly version: ProjectVersion | undefined;
  readonly #byFile: ReadonlyMap<string, FileConfirmations>;
  #summary: CountsSummary | undefined;
  #applied: { source: object; files: ReadonlyMap<string, IndexedFile> } | undefined;

  constructor(
    version: ProjectVersion | undefined,
    byFile: ReadonlyMap<string, FileConfirmations> = new Map(),
    summary?: CountsSummary,
  ) {
    this.#summary = summary;
    this.version = version;
    this.#byFile = byFile;
  }

  get isEmpty(): boolean {
    return this.#byFile.size === 0;
  }

  get summary(): CountsSummary | undefined {
    if (!this.#summary) {
      const files = Array.from(this.#byFile, ([path, items]) => ({ path, counts: countsOf(items) }))
        .filter(({ counts }) => counts.confirmed.size > 0)
        .sort((a, b) => compareText(a.path, b.path));
      const symbols = files.reduce((sum, { counts }) => sum + counts.confirmed.size, 0);
      this.#summary = { symbols, key: hashOf(files.map(({ path, counts }) => `${path}\0${keyOf(counts)}`).join("\0")) };
    }
    return this.#summary.symbols > 0 ? this.#summary : undefined;
  }

  get(path: string, position: number): Confirmation | undefined {
    return this.#byFile.get(path)?.get(position);
  }

  items(): Confirmation[] {
    return [...this.#byFile.values()].flatMap((items) => [...items.values()]);
  }

  /** Adds confirmations that hold for the same version. An answer is never replaced by the lack of one. */
  with(items: readonly Confirmation[]): Confirmations {
    const changed = new Map<string, Map<number, Confirmation>>();
    for (const confirmation of items) {
      const { path, position } = confirmation;
      if ((this.get(path, position)?.outcome ?? "postponed") !== "postponed") continue;
      changed.set(path, (changed.get(path) ?? new Map(this.#byFile.get(path))).set(position, confirmation));
    }
    return changed.size === 0 ? this : new Confirmations(this.version, new Map([...this.#byFile, ...changed]));
  }

  /** Moves on to another version of the project, with the confirmations that still hold there. */
  keeping(version: ProjectVersion, holds: (confirmation: Confirmation) => boolean): Confirmations {
    const byFile = new Map<string, FileConfirmations>();
    for (const [path, items] of this.#byFile) {
      const kept = [...items].filter(([, confirmation]) => holds(confirmation));
      if (kept.length > 0) byFile.set(path, kept.length === items.size ? items : new Map(kept));
    }
    return new Confirmations(version, byFile);
  }

  /** The same files, each with its confirmed counts. */
  applyTo(source: ReadonlyMap<string, IndexedFile>): ReadonlyMap<string, IndexedFile> {
    if (this.isEmpty) return source;
    if (this.#applied?.source === source) return this.#applied.files;
    const files = new Map(source);
    for (const [path, items] of this.#byFile) {
      const file = source.get(path);
      const { confirmed, applied } = countsOf(items);
      if (!file || confirmed.size === 0) continue;
      const withCounts = applied.get(file) ?? { ...detached(file), confirmed };
      applied.set(file, withCounts);
      files.set(path, withCounts);
    }
    this.#applied = { source, files };
    return files;
  }
}

/** A copy of a file whose outline and usage are read on demand, which no later edit changes. */
export function detached({ path, language, outline, usage, confirmed }: IndexedFile): IndexedFile {
  return { path, language, outline, usage, confirmed };
}

function countsOf(items: FileConfirmations): FileCounts {
  let counts = countsByFile.get(items);
  if (!counts) {
    const confirmed = new Map<number, ConfirmedUses>();
    for (const [position, { outcome }] of items) if (typeof outcome === "object") confirmed.set(position, outcome);
    counts = { confirmed, applied: new WeakMap() };
    countsByFile.set(items, counts);
  }
  return counts;
}

function keyOf(counts: FileCounts): string {
  counts.key ??= Array.from(
    counts.confirmed,
    ([position, { uses, possible }]) => `${position},${uses.length},${possible.length}`,
  )
    .sort()
    .join(" ");
  return counts.key;
}
