import { builtinModules } from "node:module";
import { basename, join } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";
import { replaceFile } from "./replace-file.mjs";
import { manifestOf, ROOT } from "./workspace.mjs";

const NODE_BUILTINS = builtinModules.flatMap((name) => [name, `node:${name}`]);

/**
 * Writes a self-contained `.d.ts` for each entry under these packages' `exports`. It is slow, so only `pack` does it,
 * and with one compiler run for all.
 * @param {readonly string[]} directories
 */
export function writeDeclarations(directories) {
  const entries = directories.flatMap((directory) => {
    const { exports = {} } = manifestOf(directory);
    // The plugin's entries name its bundle, which only its host imports.
    const sources = Object.values(exports).filter((file) => file.endsWith(".ts"));
    return sources.map((file) => ({
      source: join(directory, file),
      target: join(directory, "dist", `${basename(file, ".ts")}.d.ts`),
    }));
  });
  const texts = declarationsOf(entries.map(({ source }) => source));
  for (const [position, { target }] of entries.entries()) replaceFile(target, texts[position] ?? "");
}

/**
 * @param {readonly string[]} sources
 * @param {string} [checkout] The one that holds these sources.
 * @returns {string[]} The text of a self-contained `.d.ts` for each.
 */
export function declarationsOf(sources, checkout = ROOT) {
  const entries = sources.map((filePath) => ({
    filePath,
    // Siblings are inlined. Public types name no library but Node's, and searching the others takes minutes.
    libraries: { importedLibraries: NODE_BUILTINS, allowedTypesLibraries: [] },
    output: { noBanner: true, exportReferencedTypes: false },
  }));
  return generateDtsBundle(entries, { preferredConfigPath: join(checkout, "tsconfig.json") });
}
