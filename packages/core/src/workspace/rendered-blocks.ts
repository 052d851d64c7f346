import { crc32 } from "node:zlib";
import { IndexRenderer } from "@arch-index/renderer";
import { readIfRegular } from "../storage/files.js";
import type { IndexFolder } from "../storage/index-folder.js";

/** What `restoreRenderer` needs in another process. */
export function describeBlocks(renderer: IndexRenderer): string | undefined {
  const last = renderer.keep();
  const checksum = last?.chunks.reduce((sum, chunk) => crc32(chunk, sum), 0);
  return last && JSON.stringify({ checksum, kept: last.kept });
}

/** A renderer that takes the blocks of unchanged files from the index file, if that is still the one described. */
export function restoreRenderer(description: Buffer | undefined, folder: IndexFolder): IndexRenderer {
  const index = description && readIfRegular(folder.indexPath);
  if (!index) return new IndexRenderer();
  const { checksum, kept } = JSON.parse(String(description));
  return new IndexRenderer(crc32(index) === checksum ? { kept, index } : undefined);
}
