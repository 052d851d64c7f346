import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";

/**
 * Reads a wasm file that the build has compressed. This module lies directly in `src/` and its bundled copy directly in
 * `dist/`, so one relative path serves both.
 */
export function readWasm(name: string): Uint8Array {
  return brotliDecompressSync(readFileSync(new URL(`../dist/wasm/${name}.wasm.br`, import.meta.url)));
}
