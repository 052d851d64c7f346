import type { CountsSummary, FileEntry, FileFacts, IndexedFile } from "@arch-index/model";

/**
 * What knows more of a project than the parsers do, such as language servers. This is all that the engine knows of it.
 * The engine calls it only in a turn, and never loads it in a project that has no use for it.
 */
export interface Enricher {
  /** Whether it has better facts to offer for some file of the snapshot. An answer waits for them. */
  hasFactsToFetch(): boolean;
  fetchFacts(): Promise<readonly FetchedFacts[]>;
  /** The counts that it already has for the snapshot. This must not wait for more. */
  confirmedCounts(): Promise<ConfirmedCounts | undefined>;
  afterRefresh(wasFull: boolean): void;
  /** Called before a full rebuild, which trusts nothing from before. */
  forget(): Promise<void>;
  close(): Promise<void>;
}

/** Facts that replace the parser's, for a file and the text that it had. */
export interface FetchedFacts {
  readonly entry: FileEntry;
  readonly text: string;
  readonly facts: FileFacts;
}

interface ConfirmedCounts {
  readonly summary: CountsSummary | undefined;
  applyTo(files: ReadonlyMap<string, IndexedFile>): ReadonlyMap<string, IndexedFile>;
}
