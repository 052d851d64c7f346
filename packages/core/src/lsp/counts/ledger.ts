import { type ConfirmedUses, compareText, type IndexedFile } from "@arch-index/model";
import { detached } from "../../engine/modelled-file.js";
import { hashOf } from "../../hash.js";
import type { ConfirmedCounts } from "../servers.js";
import type { Basis } from "./basis.js";

/** What came of asking a server about one symbol. */
export interface Verdict {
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

type FileVerdicts = ReadonlyMap<number, Verdict>;

interface FileCounts {
  readonly confirmed: ReadonlyMap<number, ConfirmedUses>;
  /** Its numbers as text, once a summary has needed them. */
  key?: string;
  /** Kept so that the renderer meets the same object again. */
  readonly applied: WeakMap<IndexedFile, IndexedFile>;
}

const countsByFile = new WeakMap<FileVerdicts, FileCounts>();

/** The verdicts that hold for one state of the project. Never changed, only replaced. */
export class Ledger {
  static readonly EMPTY: Ledger = new Ledger(undefined);
  readonly basis: Basis | undefined;
  readonly #byFile: ReadonlyMap<string, FileVerdicts>;
  #summary: ConfirmedCounts | undefined;
  #applied: { source: object; files: ReadonlyMap<string, IndexedFile> } | undefined;

  constructor(
    basis: Basis | undefined,
    byFile: ReadonlyMap<string, FileVerdicts> = new Map(),
    summary?: ConfirmedCounts,
  ) {
    this.#summary = summary;
    this.basis = basis;
    this.#byFile = byFile;
  }

  get isEmpty(): boolean {
    return this.#byFile.size === 0;
  }

  get summary(): ConfirmedCounts | undefined {
    if (!this.#summary) {
      const files = Array.from(this.#byFile, ([path, verdicts]) => ({ path, counts: countsOf(verdicts) }))
        .filter(({ counts }) => counts.confirmed.size > 0)
        .sort((a, b) => compareText(a.path, b.path));
      const symbols = files.reduce((sum, { counts }) => sum + counts.confirmed.size, 0);
      this.#summary = { symbols, key: hashOf(files.map(({ path, counts }) => `${path}\0${keyOf(counts)}`).join("\0")) };
    }
    return this.#summary.symbols > 0 ? this.#summary : undefined;
  }

  verdictOn(path: string, position: number): Verdict | undefined {
    return this.#byFile.get(path)?.get(position);
  }

  verdicts(): Verdict[] {
    return [...this.#byFile.values()].flatMap((verdicts) => [...verdicts.values()]);
  }

  /** Adds verdicts that hold for the same basis. An answer is never replaced by the lack of one. */
  with(verdicts: readonly Verdict[]): Ledger {
    const changed = new Map<string, Map<number, Verdict>>();
    for (const verdict of verdicts) {
      const { path, position } = verdict;
      if ((this.verdictOn(path, position)?.outcome ?? "postponed") !== "postponed") continue;
      changed.set(path, (changed.get(path) ?? new Map(this.#byFile.get(path))).set(position, verdict));
    }
    return changed.size === 0 ? this : new Ledger(this.basis, new Map([...this.#byFile, ...changed]));
  }

  /** Moves on to another state of the project, with the verdicts that still hold there. */
  keeping(basis: Basis, holds: (verdict: Verdict) => boolean): Ledger {
    const byFile = new Map<string, FileVerdicts>();
    for (const [path, verdicts] of this.#byFile) {
      const kept = [...verdicts].filter(([, verdict]) => holds(verdict));
      if (kept.length > 0) byFile.set(path, kept.length === verdicts.size ? verdicts : new Map(kept));
    }
    return new Ledger(basis, byFile);
  }

  applyTo(source: ReadonlyMap<string, IndexedFile>): ReadonlyMap<string, IndexedFile> {
    if (this.isEmpty) return source;
    if (this.#applied?.source === source) return this.#applied.files;
    const files = new Map(source);
    for (const [path, verdicts] of this.#byFile) {
      const file = source.get(path);
      const { confirmed, applied } = countsOf(verdicts);
      if (!file || confirmed.size === 0) continue;
      const withCounts = applied.get(file) ?? { ...detached(file), confirmed };
      applied.set(file, withCounts);
      files.set(path, withCounts);
    }
    this.#applied = { source, files };
    return files;
  }
}

function countsOf(verdicts: FileVerdicts): FileCounts {
  let counts = countsByFile.get(verdicts);
  if (!counts) {
    const confirmed = new Map<number, ConfirmedUses>();
    for (const [position, { outcome }] of verdicts) if (typeof outcome === "object") confirmed.set(position, outcome);
    counts = { confirmed, applied: new WeakMap() };
    countsByFile.set(verdicts, counts);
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
