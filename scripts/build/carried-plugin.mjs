// The CLI carries the OpenCode plugin, so that `arch-index install opencode` needs nothing published. The plugin's
// entries share the CLI's parser process and wasm files. OpenCode wants a package, so a folder poses as one.
import { basename, join } from "node:path";
import { replaceFile } from "./replace-file.mjs";
import { manifestOf, ROOT } from "./workspace.mjs";

const PLUGIN = join(ROOT, "apps/opencode-plugin");
const { name, version, exports = {} } = manifestOf(PLUGIN);
const PARTS = Object.keys(exports).map((subpath) => basename(subpath));

export const PLUGIN_ENTRIES = Object.fromEntries(
  PARTS.map((part) => [`opencode-${part}`, join(PLUGIN, `src/${part}.ts`)]),
);

/**
 * @param {string} dist
 * @returns {string} The folder's name.
 */
export function writePluginFolder(dist) {
  for (const part of PARTS) {
    replaceFile(join(dist, name, `${part}.js`), `export { default } from "../opencode-${part}.mjs";\n`);
  }
  // A nested package may not have `exports`. OpenCode 1 then follows `main`, and OpenCode 2 goes by the files' names.
  const manifest = { name, version, private: true, type: "module", main: "server.js" };
  replaceFile(join(dist, name, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
  return name;
}
