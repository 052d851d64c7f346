import type { FileBlock } from "./file-block.js";

/** Where each file's block lies in an index file, so that another process can take it from there. Plain JSON. */
export interface SavedBlocks {
  readonly start: number;
  readonly blocks: readonly (readonly [block: Omit<FileBlock, "bytes">, size: number])[];
}

export function saveBlocks(blocks: readonly FileBlock[], start: number): SavedBlocks {
  return { start, blocks: blocks.map(({ bytes, ...block }) => [block, bytes.length]) };
}

export function restoreBlocks({ start, blocks }: SavedBlocks, index: Uint8Array): FileBlock[] {
  let end = start;
  return blocks.map(([block, size]) => {
    end += size;
    return { ...block, bytes: index.subarray(end - size, end) };
  });
}
