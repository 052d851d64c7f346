import type { FileStamp } from "@arch-index/file-selection";
import type { CountsSummary, FileEntry } from "@arch-index/model";
import type { Snapshot } from "./snapshot.js";

/** What is known of the index file on disk. */
export interface PublishedIndex {
  readonly fingerprint: string;
  readonly confirmed?: CountsSummary;
  readonly stamp: FileStamp;
  /** A later write is sure to change the stamp. */
  readonly settled: boolean;
  /** The number of the last change that it holds. */
  readonly sequence: number;
}

/** What every process reads from the cache first. */
interface Manifest {
  readonly snapshot: Snapshot;
  readonly published: PublishedIndex | undefined;
  /** Imports can name the root folder, so the same files may resolve differently once it is renamed. */
  readonly rootName: string;
}

type Head = Omit<Snapshot, "sources" | "projectFiles" | "texts"> & Omit<Manifest, "snapshot">;

/** An open engine saves after every edit, with all but one entry as before. */
const encoded = new WeakMap<FileEntry, string>();

export function encodeManifest({ snapshot: { sources, projectFiles, texts, ...summary }, ...rest }: Manifest): string {
  const head: Head = { ...summary, ...rest };
  const list = (entries: Snapshot["sources"]): string => Array.from(entries.values(), encodeEntry).join();
  return `[${JSON.stringify(head)},[${list(sources)}],[${list(projectFiles)}],[${list(texts)}]]`;
}

export function decodeManifest(bytes: Buffer): Manifest {
  const [{ published, rootName, ...summary }, sources, projectFiles, texts]: [
    Head,
    FileEntry[],
    FileEntry[],
    FileEntry[],
  ] = JSON.parse(String(bytes));
  return {
    snapshot: { ...summary, sources: byPath(sources), projectFiles: byPath(projectFiles), texts: byPath(texts) },
    published,
    rootName,
  };
}

function encodeEntry(entry: FileEntry): string {
  // The next process is to look again at a file that a parser failed on.
  const text = encoded.get(entry) ?? JSON.stringify(entry.fault ? { ...entry, settled: false } : entry);
  encoded.set(entry, text);
  return text;
}

function byPath(entries: readonly FileEntry[]): Map<string, FileEntry> {
  const map = new Map<string, FileEntry>();
  for (const entry of entries) map.set(entry.path, entry);
  return map;
}
