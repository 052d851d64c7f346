import type { Outline } from "./facts.js";

/** How much a file's symbols are used. Each list has one number for each symbol of the outline. */
export interface Usage {
  /** References that resolve to the symbol. */
  readonly counts: readonly number[];
  /** Uses whose target is unknown, and could be the symbol. */
  readonly possible: readonly number[];
  /** How much the rest of the project leans on the symbol. Only the order has a meaning. */
  readonly ranks: readonly number[];
  /** What calls a symbol from outside the project's code, by the symbol's position. Absent if there are none. */
  readonly entries?: Readonly<Record<number, string>> | undefined;
  /** A fault kept the file's own uses from being resolved, so they count as possible uses. */
  readonly unresolved?: true;
}

/** A file as the index shows it. The object is replaced whenever any of this changes. */
export interface IndexedFile {
  readonly path: string;
  readonly language: string;
  readonly outline: Outline;
  readonly usage: Usage;
  /** Changes whenever the rest does, even between processes. */
  readonly version?: string;
  /** The uses that a language server has confirmed, by the symbol's position. */
  readonly confirmed?: ReadonlyMap<number, ConfirmedUses>;
}

export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

/** Both lists are in the order of paths and lines. */
export interface ConfirmedUses {
  readonly uses: readonly SourceLine[];
  /** Uses of the name whose target the server does not know either. */
  readonly possible: readonly SourceLine[];
}

export interface RefCount {
  readonly count: number;
  readonly possible: number;
  readonly source: "static" | "lsp";
}

/** A confirmed count where there is one, else the static count. */
export function refCountOf(file: IndexedFile, position: number): RefCount {
  const confirmed = file.confirmed?.get(position);
  if (confirmed) return { count: confirmed.uses.length, possible: confirmed.possible.length, source: "lsp" };
  return { count: file.usage.counts[position] ?? 0, possible: file.usage.possible[position] ?? 0, source: "static" };
}

/** The `entry` of a symbol, as a property to spread. */
export function entryOf(file: IndexedFile, position: number): { readonly entry?: string } {
  const entry = file.usage.entries?.[position];
  return entry === undefined ? {} : { entry };
}

/** Folders end with `/`, and the root is `""`. */
export interface FolderDependency {
  readonly from: string;
  readonly to: string;
  /** Pairs of an importing and an imported file. */
  readonly imports: number;
}

export interface Dependencies {
  readonly folders: readonly FolderDependency[];
  /** Each group of files that all import each other, directly or not, with one short cycle through it. */
  readonly cycles: readonly { readonly members: readonly string[]; readonly example: readonly string[] }[];
}
