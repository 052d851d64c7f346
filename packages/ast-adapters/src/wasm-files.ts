import { existsSync, readdirSync, readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";

/**
 * Reads a wasm file that the build has compressed. This module lies directly in `src/` and its bundled copy directly in
 * `dist/`, so one relative path serves both.
 */
export function readWasm(name: string): Uint8Array {
  return brotliDecompressSync(readFileSync(new URL(`../dist/wasm/${name}.wasm.br`, import.meta.url)));
}

/** The `.scm` files that the build has copied from a language's folder, in the order of their names. */
export function readQueries(language: string): Map<string, string> {
  const folder = new URL(`../dist/queries/${language}/`, import.meta.url);
  if (!existsSync(folder)) throw new Error(`the build has no .scm files from languages/${language}/`);
  const names = readdirSync(folder).filter((name) => name.endsWith(".scm"));
  return new Map(names.sort().map((name) => [`${language}/${name}`, readFileSync(new URL(name, folder), "utf8")]));
}
