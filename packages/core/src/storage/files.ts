import { closeSync, constants, fstatSync, lstatSync, openSync, readFileSync, readSync, writevSync } from "node:fs";
import type { FileStamp } from "@arch-index/file-selection";
import { TimeSlice } from "@arch-index/model";

const BATCH = { chunks: 512, bytes: 4 << 20 } as const;

/** Opens a regular file, following no link and never waiting on a pipe. */
export function openRegular(path: string): { descriptor: number; stamp: FileStamp } {
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0));
  const stats = fstatSync(descriptor);
  if (stats.isFile()) return { descriptor, stamp: toStamp(stats) };
  closeSync(descriptor);
  throw Object.assign(new Error(`${path} is not a regular file`), { code: "EINVAL" });
}

/** The bytes of a regular file, or `undefined` if there is none that can be read. */
export function readIfRegular(path: string): Buffer | undefined {
  try {
    const { descriptor } = openRegular(path);
    try {
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

/** Whether it is a regular file that starts with these bytes. Reads no further than the first chunk that differs. */
export function startsWith(path: string, chunks: Iterable<Uint8Array>): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openRegular(path).descriptor;
    for (const chunk of chunks) {
      const bytes = Buffer.allocUnsafe(chunk.length);
      if (readSync(descriptor, bytes) !== bytes.length || !bytes.equals(chunk)) return false;
    }
    return true;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** `undefined` unless it is a regular file. */
export function stampOf(path: string): FileStamp | undefined {
  try {
    const stats = lstatSync(path);
    return stats.isFile() ? toStamp(stats) : undefined;
  } catch {
    return undefined;
  }
}

export async function writeChunks(
  descriptor: number,
  chunks: Iterable<Uint8Array>,
  signal?: AbortSignal,
): Promise<void> {
  const slice = new TimeSlice(signal);
  let batch: Uint8Array[] = [];
  let bytes = 0;
  const flush = (): void => {
    let written = batch.length > 0 ? writevSync(descriptor, batch) : 0;
    // A disk that fills up takes a part of a write, and refuses only the next.
    while (written < bytes) written += writevSync(descriptor, [Buffer.concat(batch).subarray(written)]);
    batch = [];
    bytes = 0;
  };
  for (const chunk of chunks) {
    bytes += chunk.length;
    if (batch.push(chunk) < BATCH.chunks && bytes < BATCH.bytes) continue;
    flush();
    if (slice.isOver) await slice.next();
  }
  flush();
}

function toStamp({ size, mtimeMs, ctimeMs, ino }: FileStamp): FileStamp {
  return { size, mtimeMs, ctimeMs, ino };
}
