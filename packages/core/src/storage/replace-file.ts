import { closeSync, futimesSync, openSync, renameSync, rmSync } from "node:fs";
import { closeInBackground, openRegular, writeChunks } from "./files.js";
import type { IndexFolder } from "./index-folder.js";

export interface ReplaceOptions {
  readonly signal?: AbortSignal;
  /** Asked at the last moment. */
  readonly mayCommit?: (temporaryPath: string) => boolean;
}

/** Writes by temporary file and rename, so that a reader sees the old bytes or the new. Returns whether it did. */
export async function replaceFile(
  folder: IndexFolder,
  target: string,
  chunks: Iterable<Uint8Array>,
  { signal, mayCommit }: ReplaceOptions = {},
): Promise<boolean> {
  const temporary = folder.temporaryPath();
  try {
    const descriptor = openSync(temporary, "wx");
    try {
      await writeChunks(descriptor, chunks, signal);
      // The file system's own clock ticks coarsely. A time from ours differs from that of any later write, however soon.
      const now = Date.now() / 1000;
      futimesSync(descriptor, now, now);
    } finally {
      closeSync(descriptor);
    }
    if (mayCommit?.(temporary) === false) return false;
    renameOver(temporary, target);
    return true;
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Freeing the old file is most of a rename's cost. While it is held open, that is left to the thread that closes it. */
function renameOver(temporary: string, target: string): void {
  let old: number | undefined;
  try {
    // Windows cannot replace an open file.
    if (process.platform !== "win32") old = openRegular(target).descriptor;
  } catch {
    // Then there is nothing to free, or the rename does it.
  }
  try {
    renameSync(temporary, target);
  } finally {
    if (old !== undefined) closeInBackground(old);
  }
}
