import { ALL_SPACES, COMPUTED_PART, type Term, UNKNOWN } from "@arch-index/model";
import { expect, test } from "vitest";
import { Graph } from "../src/index.js";

/** A project of one file, which looks up a global, an unknown member and a built name that all have this name. */
function projectNaming(name: string) {
  const terms: Term[] = [
    ["global", name, ALL_SPACES],
    ["member", UNKNOWN, name, ALL_SPACES],
    ["member", UNKNOWN, name + COMPUTED_PART, ALL_SPACES],
  ];
  const file = {
    ...{ path: `${name}.x`, family: "x", contentKey: name, surfaceKey: "", requests: [], globals: [] },
    hasExtensions: false,
    outline: () => ({ lines: 1, doc: "", partial: false, generated: false, symbols: [] }),
    surface: () => ({ terms: [], meanings: [], bindings: [], stars: [], extensions: [] }),
    body: () => ({ terms, uses: [0, 1, 1, 1, 2, 1], imports: [], openTypes: false }),
  };
  return { key: name, files: new Map([[file.path, file]]), layoutKey: () => name, resolverOf: () => undefined };
}

test("a graph keeps nothing of the names and paths that have gone", async () => {
  const stored = new Map<string, Buffer>();
  const graph = new Graph({
    get: (key) => stored.get(key),
    require: (key) => stored.get(key),
    put: (key, bytes) => void stored.set(key, bytes),
  });
  for (let edit = 0; edit < 200; edit++) await graph.update(projectNaming(`name${edit}`));
  const kept = [...graph.save()].map((key) => String(stored.get(key))).join();
  expect(new Set(kept.match(/name\d+/g))).toEqual(new Set(["name199"]));
});
