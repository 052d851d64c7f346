import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { GRAMMARS, QUERY_FILES } from "./grammars.mjs";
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
 * Puts the compressed wasm files in `<directory>/dist/wasm` and the queries in `dist/queries`, where the parsers look.
 * @param {string} directory
 */
export function copyParserFiles(directory) {
  const missing = [...WASM_FILES.values()].find((file) => !existsSync(file));
  if (missing)
    throw new Error(`A grammars.json names ${missing}, which is not installed: run npm run install-dependencies`);
  mirror(join(directory, "dist/wasm"), WASM_FILES, ".br", compress);
  mirror(join(directory, "dist/queries"), QUERY_FILES, ".scm", (content) => content);
}

/**
 * Makes `files` the only ones with this extension under the folder.
 * @param {string} folder
 * @param {ReadonlyMap<string, string>} files
 * @param {string} extension
 * @param {(content: Uint8Array) => Uint8Array} convert
 */
function mirror(folder, files, extension, convert) {
  for (const [name, file] of files) replaceFile(join(folder, name), convert(readFileSync(file)));
  // A temporary file belongs to a build that runs beside this one.
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(extension));
  for (const name of names) if (!files.has(name)) rmSync(join(folder, name), { force: true });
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
