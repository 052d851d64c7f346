import { readdirSync, readFileSync } from "node:fs";
import { LANGUAGES } from "@arch-index/ast-adapters";
import * as lspClient from "@arch-index/lsp-client";
import { expect, test } from "vitest";
import * as core from "../src/index.js";
import { makeFolder } from "./project.js";

test.each([
  ["docs/library.md", core],
  ["packages/lsp-client/README.md", lspClient],
])("%s names every public value", (page, exported) => {
  const words = new Set(readFileSync(new URL(`../../../${page}`, import.meta.url), "utf8").match(/\w+/g));
  expect(Object.keys(exported).filter((name) => !words.has(name))).toEqual([]);
});

test("the engine knows which languages the client has a preset for", async () => {
  const reports = await lspClient.discoverServers({ root: makeFolder({}), run: false });
  expect(reports.map(({ language }) => language).sort()).toEqual(
    LANGUAGES.flatMap(({ id, server }) => (server ? id : [])).sort(),
  );
});

test.each(["core", "graph", "lsp-enrichment", "queries", "renderer"])("the code of %s names no language", (name) => {
  const folder = new URL(`../../${name}/src/`, import.meta.url);
  const words = LANGUAGES.flatMap(({ id, extensions }) => [id, ...extensions]);
  const naming = readdirSync(folder, { recursive: true, encoding: "utf8" })
    // The agents' folder reads shell commands, whose programs may share a language's name.
    .filter((path) => path.endsWith(".ts") && !path.startsWith("agents"))
    .flatMap((path) => {
      const code = readFileSync(new URL(path, folder), "utf8");
      return words.filter((word) => code.includes(`"${word}"`)).map((word) => `${path}: ${word}`);
    });
  expect(naming).toEqual([]);
});
