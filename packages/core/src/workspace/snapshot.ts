import { type FileStamp, type Scan, sameStamp } from "@arch-index/file-selection";
import type { FileEntry, ProjectSnapshot } from "@arch-index/model";

/** A project's snapshot, with the settings that it was taken under. */
export interface Snapshot extends ProjectSnapshot {
  /** The settings that decide how a file is read. Under others, no entry holds. */
  readonly readingKey: string;
  /** All else, besides the files, that the index depends on. */
  readonly contextKey: string;
}

export const EMPTY_SNAPSHOT: Snapshot = {
  readingKey: "",
  contextKey: "",
  sources: new Map(),
  projectFiles: new Map(),
  skipped: [],
  unread: [],
  sparse: 0,
  fingerprint: "",
  files: 0,
  symbols: 0,
};

/** A file that has to be read, since its stamp does not prove it unchanged. */
export interface FileToRead extends FileStamp {
  readonly path: string;
  readonly language: string;
  readonly earlier: FileEntry | undefined;
}

/** How a scan differs from a snapshot, going by stamps alone. */
export interface Differences {
  /** New or changed files, and those that were read too soon after a write for their stamp to be trusted. */
  readonly toRead: readonly FileToRead[];
  readonly removed: readonly string[];
}

/** The scan that each map of entries was last found to match. A scanner gives the same map while nothing changes. */
const matched = new WeakMap<Snapshot["sources"], unknown>();

export function compare(snapshot: Snapshot, scan: Scan, readingKey: string): Differences {
  const toRead: FileToRead[] = [];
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
      toRead.push({ ...file, path, language, earlier });
    });
    if (kept < entries.size) for (const path of entries.keys()) if (!files.has(path)) removed.push(path);
    if (toRead.length + removed.length === 0) matched.set(entries, files);
  };
  compareAll(snapshot.sources, scan.files);
  compareAll(snapshot.projectFiles, scan.projectFiles);
  return { toRead, removed };
}

/** Before the first build, the work to do is the source files, and not the manifests that will be read with them. */
export function countsAsChange(snapshot: Snapshot, file: FileToRead): boolean {
  return file.language !== "" || snapshot !== EMPTY_SNAPSHOT;
}

export function hasNewStamp(file: FileToRead): boolean {
  return !file.earlier || !sameStamp(file.earlier, file);
}

export function isSameContent(a: FileEntry | undefined, b: FileEntry | undefined): boolean {
  return a?.key === b?.key && a?.skipped === b?.skipped;
}
