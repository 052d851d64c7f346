import { readFileSync } from "node:fs";
import * as lspClient from "@arch-index/lsp-client";
import { SERVER_PRESETS } from "@arch-index/model";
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
  expect(reports.map(({ language }) => language).sort()).toEqual([...SERVER_PRESETS.keys()].sort());
});
