import { type FileStamp, isSettled, sameStamp } from "@arch-index/file-selection";
import { hasBytes, stampOf } from "../storage/files.js";
import type { IndexFolder } from "../storage/index-folder.js";
import type { PublishedIndex } from "../workspace/manifest.js";
import { Workspace } from "../workspace/workspace.js";

export type IndexStamp = Pick<PublishedIndex, "stamp" | "settled">;

/** Whether the index file is known, by its stamp alone, to hold the index with this fingerprint. */
export function isKnownCurrent(
  folder: IndexFolder,
  published: PublishedIndex | undefined,
  fingerprint: string,
): boolean {
  return published?.fingerprint === fingerprint && published.settled && isUntouched(folder, published.stamp);
}

/** Whether the index file is as it was when `stamp` was taken, or still missing. */
export function isUntouched(folder: IndexFolder, stamp: FileStamp | undefined): boolean {
  const current = stampOf(folder.indexPath);
  return current && stamp ? sameStamp(current, stamp) : current === stamp;
}

/** The index file's stamp, if it has exactly these bytes. */
export function stampIfHolds(folder: IndexFolder, chunks: readonly Uint8Array[]): IndexStamp | undefined {
  const readAt = Date.now();
  const stamp = stampOf(folder.indexPath);
  if (stamp?.size !== chunks.reduce((sum, chunk) => sum + chunk.length, 0)) return undefined;
  return hasBytes(folder.indexPath, chunks) ? { stamp, settled: isSettled(stamp, readAt) } : undefined;
}

/** The file's time came from `replaceFile`, so it is settled at once unless the file system keeps whole seconds only. */
export function stampAfterWrite(folder: IndexFolder): IndexStamp | undefined {
  const stamp = stampOf(folder.indexPath);
  return stamp && { stamp, settled: stamp.mtimeMs % 1000 !== 0 };
}

/** The snapshot that the index file was made from, by this process or by another. */
export function lastPublished(folder: IndexFolder, own: Workspace): Pick<Workspace, "snapshot" | "published"> {
  if (isKnownCurrent(folder, own.published, own.snapshot.fingerprint)) return own;
  const cached = new Workspace(folder);
  cached.load();
  cached.store.close();
  return cached;
}
