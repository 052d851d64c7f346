import { expect, test } from "vitest";
import { findCycles } from "../src/index.js";
import { openGraph } from "./project.js";

const SOURCES = {
  "shop/cart": "def add; import @shop/tax; import @outside; import @lost",
  "shop/tax": "import @shop/cart; import @shop/tax",
  "web/views": "import @shop/cart.add; import @shop/tax",
};

test("a file imports the project's other files, also by naming their members", async () => {
  const { graph, update } = openGraph();
  await update(SOURCES);
  expect(Object.keys(SOURCES).map((path) => graph.importsOf(path))).toEqual([
    ["shop/tax"],
    ["shop/cart"],
    ["shop/cart", "shop/tax"],
  ]);
});

test("the summary counts imports between folders, finds cycles, and is kept until an import changes", async () => {
  const { graph, update } = openGraph();
  await update(SOURCES);
  const summary = graph.dependencies();
  expect(summary).toEqual({
    folders: [{ from: "web/", to: "shop/", imports: 2 }],
    cycles: [{ members: ["shop/cart", "shop/tax"], example: ["shop/cart", "shop/tax", "shop/cart"] }],
  });
  await update({ ...SOURCES, "shop/tax": "def rate; import @shop/cart" });
  expect(graph.dependencies()).toBe(summary);
  await update({ ...SOURCES, "shop/tax": "" });
  expect(graph.dependencies().cycles).toEqual([]);
});

test("cycles come largest first, each with a shortest way round", () => {
  const edges = { x: ["y"], y: ["x"], a: ["b", "c"], b: ["c"], c: ["a", "x"], alone: ["alone", "a"] };
  expect(findCycles(new Map(Object.entries(edges)))).toEqual([
    { members: ["a", "b", "c"], example: ["a", "c", "a"] },
    { members: ["x", "y"], example: ["x", "y", "x"] },
  ]);
});

test("a cycle may be longer than the call stack", () => {
  const length = 20_000;
  const ring = new Map(Array.from({ length }, (_, at) => [`${at}`, [`${(at + 1) % length}`]]));
  expect(findCycles(ring).map(({ members }) => members.length)).toEqual([length]);
});
