// The CLI and the parser process live for a moment, so their start-up counts. Each is a small launcher and one CommonJS
// file, whose compiled code `loadBundle` keeps between runs.
import { join } from "node:path";
import { bundle } from "./bundle.mjs";
import { replaceFile } from "./replace-file.mjs";
import { ROOT } from "./workspace.mjs";

/** Large, and needed by few commands, so each is a file of its own. */
const SIDE_PACKAGES = { mcp: "apps/mcp", "lsp-client": "packages/lsp-client" };

/** @type {import("esbuild").BuildOptions} */
const AS_PROGRAMS = {
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  supported: { "dynamic-import": false },
  // Its ES module declares a `require` of its own, which the line above would call too early.
  alias: { "web-tree-sitter": join(ROOT, "packages/ast-adapters/node_modules/web-tree-sitter/web-tree-sitter.cjs") },
  banner: { js: '"use strict"; const __url = require("node:url").pathToFileURL(__filename).href;' },
  define: { "import.meta.url": "__url" },
};

/**
 * The registry names each language's parsers, which only the parser process loads.
 * @type {import("esbuild").Plugin}
 */
export const WITHOUT_PARSERS = {
  name: "without-parsers",
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, importer }) =>
      kind === "dynamic-import" && /languages.\w+.index\.ts$/.test(importer)
        ? { namespace: "parser", path: "-" }
        : null,
    );
    build.onLoad({ filter: /^-$/, namespace: "parser" }, () => ({
      contents: 'throw new Error("parsers run only in the parser process");',
    }));
  },
};

/** @type {import("esbuild").Plugin} */
const WITH_SIDE_FILES = {
  name: "with-side-files",
  setup(build) {
    build.onResolve({ filter: /^@arch-index\// }, ({ path }) => {
      const name = path.slice(path.indexOf("/") + 1);
      return name in SIDE_PACKAGES ? { path: `./${name}.cjs`, external: true, sideEffects: false } : null;
    });
  },
};

/**
 * @param {string} directory
 * @param {string} target
 * @returns {Promise<import("./bundle.mjs").Built>}
 */
export function bundleParserPrograms(directory, target) {
  const source = join(ROOT, "packages/core/src");
  const entryPoints = {
    "parser-process": join(source, "parser-process.ts"),
    parsers: join(source, "parsing/serve-parses.ts"),
  };
  return bundle(directory, target, { ...AS_PROGRAMS, entryPoints });
}

/**
 * @param {string} directory
 * @param {string} target
 * @returns {Promise<import("./bundle.mjs").Built[]>}
 */
export async function bundleCliPrograms(directory, target) {
  const options = { ...AS_PROGRAMS, plugins: [WITHOUT_PARSERS, WITH_SIDE_FILES] };
  const sides = Object.entries(SIDE_PACKAGES).map(([name, folder]) => [name, join(ROOT, folder, "src/index.ts")]);
  const entryPoints = { main: join(directory, "src/main.ts"), ...Object.fromEntries(sides) };
  // Node starts a tenth sooner without its loader of ES modules.
  replaceFile(join(target, "dist/package.json"), '{ "type": "commonjs" }\n');
  const launcher = { entryPoints: { index: join(directory, "src/index.ts") }, outExtension: {} };
  return [
    { outputs: ["package.json"], inputs: [] },
    await bundle(directory, target, { ...options, entryPoints }),
    await bundle(directory, target, { ...options, ...launcher }),
  ];
}
