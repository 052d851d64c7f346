import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { GRAMMARS } from "./grammars.mjs";
import { replaceFile } from "./replace-file.mjs";
import { ROOT } from "./workspace.mjs";

const MODULES = join(ROOT, "packages/ast-adapters/node_modules");
const CACHE = join(ROOT, "node_modules/.cache/wasm");

/** The next quality takes over ten times as long, and saves about 5%. */
const BROTLI = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };

/** Where the tree-sitter runtime and the grammars are installed, by the names that they are shipped under. */
export const WASM_FILES = new Map([
  ["web-tree-sitter.wasm.br", join(MODULES, "web-tree-sitter/web-tree-sitter.wasm")],
  ...GRAMMARS.map(
    (it) => /** @type {const} */ ([`tree-sitter-${it.name}.wasm.br`, join(MODULES, it.package, it.file)]),
  ),
]);

/**
 * Puts the compressed wasm files in `<directory>/dist/wasm`, where the parsers look for them.
 * @param {string} directory
 */
export function copyWasm(directory) {
  const folder = join(directory, "dist/wasm");
  for (const [name, file] of WASM_FILES) replaceFile(join(folder, name), compress(readFileSync(file)));
  // A temporary file belongs to a build that runs beside this one.
  const stale = readdirSync(folder).filter((name) => !WASM_FILES.has(name) && !name.endsWith(".tmp"));
  for (const name of stale) rmSync(join(folder, name), { force: true });
}

/**
 * Every package with parsers, and every test run, needs the same files, so the result is cached by content.
 * @param {Uint8Array} content
 * @returns {Uint8Array}
 */
function compress(content) {
  const cached = join(CACHE, createHash("sha256").update(JSON.stringify(BROTLI)).update(content).digest("hex"));
  if (!existsSync(cached)) replaceFile(cached, brotliCompressSync(content, { params: BROTLI }));
  return readFileSync(cached);
}
