import { compareText } from "@arch-index/model";

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const EXTENDED_FLAG = 0x4000;
const SKIP_WORKTREE_FLAG = 0x4000;

/** Paths as byte strings. */
export interface IndexFile {
  /** Sorted. */
  readonly paths: readonly string[];
  /** Those that git does not expect on the disk. In a sparse index, one that ends with a slash is a whole folder. */
  readonly skipWorktree: readonly string[];
}

interface Entries {
  readonly paths: string[];
  /** Positions in `paths`. */
  readonly skipped: Set<number>;
  readonly end: number;
}

const EMPTY: IndexFile = { paths: [], skipWorktree: [] };

/** Version 2 has no room for the skip-worktree mark, and git writes it whenever it can. */
export function isVersion2(content: Buffer | undefined): boolean {
  return content?.[7] === 2;
}

/**
 * Reads a git index of version 2 to 4. A damaged index has no paths.
 * `readShared` is given the name of the file that holds the other half of a split index.
 */
export function parseIndexFile(
  content: Buffer | undefined,
  hashBytes: number,
  readShared: (name: string) => Buffer | undefined,
): IndexFile {
  if (content?.toString("latin1", 0, 4) !== "DIRC") return EMPTY;
  try {
    const own = readEntries(content, hashBytes);
    const link = findExtension(content.subarray(own.end, -hashBytes), "link");
    const shared = link && readShared(`sharedindex.${link.toString("hex", 0, hashBytes)}`);
    if (shared) return joinHalves(own, readEntries(shared, hashBytes), link.subarray(hashBytes));
    return { paths: own.paths, skipWorktree: own.paths.filter((_, position) => own.skipped.has(position)) };
  } catch (error) {
    if (error instanceof RangeError) return EMPTY;
    throw error;
  }
}

/** One bitmap marks the shared entries that are deleted, and the next those that the first of `own` replace, in order. */
function joinHalves(own: Entries, shared: Entries, bitmaps: Buffer): IndexFile {
  const deleted = readBitmap(bitmaps, shared.paths.length);
  const replaced = readBitmap(bitmaps.subarray(12 + bitmaps.readUInt32BE(4) * 8), shared.paths.length);
  const paths: string[] = [];
  const skipWorktree: string[] = [];
  const add = (path: string, isSkipped: boolean): void => {
    paths.push(path);
    if (isSkipped) skipWorktree.push(path);
  };
  let next = 0;
  shared.paths.forEach((path, position) => {
    const isSkipped = replaced[position] ? own.skipped.has(next++) : shared.skipped.has(position);
    if (!deleted[position]) add(path, isSkipped);
  });
  for (const path of own.paths.slice(next)) add(path, own.skipped.has(next++));
  return { paths: paths.sort(compareText), skipWorktree };
}

function readEntries(content: Buffer, hashBytes: number): Entries {
  const prefixCompressed = content.readUInt32BE(4) === 4;
  const text = content.toString("latin1");
  const paths: string[] = [];
  const skipped = new Set<number>();
  let path = "";
  let start = HEADER_BYTES;
  for (let left = content.readUInt32BE(8); left > 0; left--) {
    let at = start + STAT_BYTES + hashBytes;
    const isExtended = content.readUInt16BE(at) & EXTENDED_FLAG;
    if (isExtended && content.readUInt16BE(at + 2) & SKIP_WORKTREE_FLAG) skipped.add(paths.length);
    at += isExtended ? 4 : 2;
    let kept = "";
    if (prefixCompressed) {
      let dropped = -1;
      do dropped = (dropped + 1) * 128 + (content.readUInt8(at) & 0x7f);
      while (content.readUInt8(at++) & 0x80);
      kept = path.slice(0, path.length - dropped);
    }
    const end = text.indexOf("\0", at);
    if (end < 0) throw new RangeError("The index ends within a path");
    path = kept + text.slice(at, end);
    paths.push(path);
    start = prefixCompressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return { paths, skipped, end: start };
}

function findExtension(extensions: Buffer, signature: string): Buffer | undefined {
  for (let at = 0; at + 8 <= extensions.length; at += 8 + extensions.readUInt32BE(at + 4)) {
    if (extensions.toString("latin1", at, at + 4) === signature) return extensions.subarray(at + 8);
  }
  return undefined;
}

/** Expands an EWAH bitmap: each marker word gives a run of equal words, and how many literal words follow it. */
function readBitmap(bitmap: Buffer, length: number): Uint8Array {
  const bits = new Uint8Array(length);
  const end = 8 + bitmap.readUInt32BE(4) * 8;
  let position = 0;
  for (let at = 8; at < end; at += 8) {
    const marker = bitmap.readBigUInt64BE(at);
    const run = Number((marker >> 1n) & 0xffffffffn) * 64;
    bits.fill(Number(marker & 1n), position, position + run);
    position += run;
    for (let literals = Number(marker >> 33n); literals > 0; literals--) {
      at += 8;
      const word = bitmap.readBigUInt64BE(at);
      for (let bit = 0n; bit < 64n; bit++) bits[position++] = Number((word >> bit) & 1n);
    }
  }
  return bits;
}
