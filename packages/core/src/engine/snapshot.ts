import { type FileStamp, type Scan, sameStamp } from "@arch-index/file-selection";
import type { SkippedFile, SkipReason } from "@arch-index/model";
import type { Digest } from "../parsing/facts-codec.js";

/** What was learned from reading one file, with the stamp that it had then. */
export interface Entry extends FileStamp {
  readonly path: string;
  /** `""` for a file that only import rules read, such as `tsconfig.json`. */
  readonly language: string;
  /** A later write is sure to change the stamp. Until then the content has to be compared. */
  readonly settled: boolean;
  /** The hash of its text and of how it is parsed. */
  readonly key?: string;
  readonly digest?: Digest;
  readonly skipped?: SkipReason;
  /** A parser threw, crashed or hung, perhaps for lack of memory, so another process should try again. */
  readonly fault?: string;
}

/** The project as it was last read. Never changed, only replaced. */
export interface Snapshot {
  /** The settings that decide how a file is read. Under others, no entry holds. */
  readonly readingKey: string;
  /** All else, besides the files, that the index depends on. */
  readonly contextKey: string;
  /** In the order of their paths. */
  readonly sources: ReadonlyMap<string, Entry>;
  readonly projectFiles: ReadonlyMap<string, Entry>;
  readonly skipped: readonly SkippedFile[];
  /** Of all that the static index is made from. */
  readonly fingerprint: string;
  readonly files: number;
  readonly symbols: number;
}

export const EMPTY_SNAPSHOT: Snapshot = {
  readingKey: "",
  contextKey: "",
  sources: new Map(),
  projectFiles: new Map(),
  skipped: [],
  fingerprint: "",
  files: 0,
  symbols: 0,
};

export interface Suspect extends FileStamp {
  readonly path: string;
  readonly language: string;
  readonly earlier: Entry | undefined;
}

/** How a scan differs from a snapshot, going by stamps alone. */
export interface Differences {
  /** New or changed files, and those that were read too soon after a write for their stamp to be trusted. */
  readonly suspects: readonly Suspect[];
  readonly removed: readonly string[];
}

/** The scan that each map of entries was last found to match. A scanner gives the same map while nothing changes. */
const matched = new WeakMap<Snapshot["sources"], unknown>();

export function compare(snapshot: Snapshot, scan: Scan, readingKey: string): Differences {
  const suspects: Suspect[] = [];
  const removed: string[] = [];
  const isComparable = snapshot.readingKey === readingKey;
  const compareAll = (
    entries: Snapshot["sources"],
    files: ReadonlyMap<string, FileStamp & { language?: string }>,
  ): void => {
    if (isComparable && matched.get(entries) === files) return;
    let kept = 0;
    files.forEach((file, path) => {
      const earlier = entries.get(path);
      const language = file.language ?? "";
      if (earlier) kept++;
      if (isComparable && earlier?.settled && earlier.language === language && sameStamp(earlier, file)) return;
      suspects.push({ ...file, path, language, earlier });
    });
    if (kept < entries.size) for (const path of entries.keys()) if (!files.has(path)) removed.push(path);
    if (suspects.length + removed.length === 0) matched.set(entries, files);
  };
  compareAll(snapshot.sources, scan.files);
  compareAll(snapshot.projectFiles, scan.projectFiles);
  return { suspects, removed };
}

/** Names an entry's facts, in the cache and in the fingerprint. */
export function factsKeyOf({ key = "", digest }: Pick<Entry, "key" | "digest">): string {
  if (digest?.server) return key + digest.surfaceKey;
  return digest?.isFallback ? `${key}f` : key;
}

/** Before the first build, the work to do is the source files, and not the manifests that will be read with them. */
export function countsAsChange(snapshot: Snapshot, suspect: Suspect): boolean {
  return suspect.language !== "" || snapshot !== EMPTY_SNAPSHOT;
}

export function hasNewStamp(suspect: Suspect): boolean {
  return !suspect.earlier || !sameStamp(suspect.earlier, suspect);
}

export function isSameContent(a: Entry | undefined, b: Entry | undefined): boolean {
  return a?.key === b?.key && a?.skipped === b?.skipped;
}
