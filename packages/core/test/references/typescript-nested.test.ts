import { expect, test } from "vitest";
import { openProject, referencesOf } from "../project.js";

test("a function within a function is used by its name alone, and only where that is in scope", async () => {
  const references = await referencesOf({
    "Search.jsx": `
      import { useCallback } from "react";
      export function Search({ onFind }) {
        const clearQuery = () => reset();
        const submitQuery = useCallback(() => onFind(), [onFind]);
        function reset() {}
        function unused(clearQuery) { clearQuery(); }
        return <form onSubmit={submitQuery}>
          <button onClick={clearQuery} />
        </form>;
      }
    `,
    "other.js": `export const f = (x) => x.unused(reset, "unused");`,
  });
  expect(references).toMatchObject({
    "Search.jsx:Search.clearQuery": ["Search.jsx:8"],
    "Search.jsx:Search.submitQuery": ["Search.jsx:7"],
    "Search.jsx:Search.reset": ["Search.jsx:3"],
    "Search.jsx:Search.unused": [],
  });
});

test("the functions of a returned object are reached through the call", async () => {
  const references = await referencesOf({
    "notes.ts": `
      export class Note { save() {} }
      export function createActions() {
        const clear = () => {};
        return { rename: () => new Note(), clear, first: new Note(), save: 1 };
      }
      export function createLater() {
        const api = { stop() {}, close() { this.stop(); } };
        return api;
      }
    `,
    "main.ts": `
      import { createActions, createLater } from "./notes";
      const actions = createActions();
      actions.rename().save();
      actions.clear();
      actions.first.save(actions.save);
      createLater().close();
      export const f = (unknown) => unknown.clear();
    `,
  });
  expect(references).toMatchObject({
    "notes.ts:Note.save": ["main.ts:3", "main.ts:5"],
    "notes.ts:createActions.rename": ["main.ts:3"],
    "notes.ts:createActions.clear": ["main.ts:4", "notes.ts:4", "+1?"],
    "notes.ts:createLater.stop": ["notes.ts:7"],
    "notes.ts:createLater.close": ["main.ts:6"],
  });
});

test("a function that is taken from a call's result is used wherever its name is written", async () => {
  const references = await referencesOf({
    "form.ts": `
      export const labels = {};
      export function useForm() { const save = () => {}; return { save, labels }; }
      export const useStore = create(() => ({ reset() {} }));
      export class Other { reset() {} }
    `,
    "page.ts": `
      import { useForm, useStore } from "./form";
      export function Page() {
        const { save, labels } = useForm(), { reset } = useStore();
        save(labels);
        reset();
      }
    `,
  });
  expect(references).toMatchObject({
    "form.ts:labels": ["form.ts:2", "+1?"],
    "form.ts:useForm.save": ["form.ts:2", "page.ts:3", "page.ts:4"],
    "form.ts:useStore.reset": ["+2?"],
    "form.ts:Other.reset": ["+1?"],
  });
});

test("a function in an object that is handed on may be what a member or the expected type's method means", async () => {
  const references = await referencesOf({
    "todos.ts": `
      import { createSlice } from "@reduxjs/toolkit";
      export const todos = createSlice({ reducers: { markDone(state) {} } });
      todos.actions.markDone();
      interface Visitor { enter(): void }
      function walk(visitor: Visitor) { visitor.enter(); }
      export function count() { walk({ enter() {} }); }
      export function quiet(): Visitor { return { enter() {} }; }
    `,
  });
  expect(references).toMatchObject({
    "todos.ts:todos.reducers.markDone": ["+1?"],
    "todos.ts:count.enter": ["+1?"],
    "todos.ts:quiet.enter": ["+1?"],
  });
});

test("a wrapped default export is used by whatever name it is imported", async () => {
  const references = await referencesOf({
    "gauge.tsx": `import { memo } from "react";\nexport default memo(function Gauge() { return <meter />; });`,
    "Page.tsx": `import Meter from "./gauge";\nexport const Page = () => <Meter />;`,
  });
  expect(references["gauge.tsx:Gauge"]).toEqual(["Page.tsx:1", "Page.tsx:2"]);
});

test("the members of imports that are awaited together", async () => {
  const references = await referencesOf({
    "chart.ts": "export function drawChart() {}",
    "table.ts": "export function drawTable() {}",
    "main.ts": `
      export async function show() {
        const [chart, { drawTable }] = await Promise.all([import("./chart"), import("./table")]);
        chart.drawChart();
        drawTable();
      }
    `,
  });
  expect(references).toMatchObject({
    "chart.ts:drawChart": ["main.ts:3"],
    "table.ts:drawTable": ["main.ts:2", "main.ts:4"],
  });
});

test("JSDoc uses the types that it names in JavaScript, where it is the only place for them", async () => {
  const references = await referencesOf({
    "types.ts": "export interface Route { path: string }\n/** @param {Route} a */\nexport function f(a) {}",
    "match.js": `
      /** @import { Route } from "./types.js" */
      /**
       * A Route, as in {@link Route}.
       * @param {Route} route
       * @param {{ Route: "Route" }} other
       * @returns {Promise<import("./types.js").Route[]>}
       */
      export function describe(route, other) {}
    `,
  });
  expect(references["types.ts:Route"].filter((use) => !use.startsWith("+"))).toEqual([
    "match.js:1",
    "match.js:4",
    "match.js:6",
  ]);
});

const CART = {
  "cart.ts": `
    export class Cart {}
    export function total() { function round() {} return round(new Cart()); }
  `,
  "cart.test.ts": `describe("Cart", () => { it("rounds", () => { const total = () => 1; }); });`,
};

test("a nested symbol is a target only if nothing else is, comes last in a search, and is in no map", async () => {
  const { index } = await openProject(CART);
  const shown = async (target: string) => JSON.stringify(await index.show(target));
  expect(await shown("Cart")).toContain('"kind":"class"');
  expect(await shown("Cart")).not.toContain("ambiguous");
  expect(await shown("total")).not.toContain("ambiguous");
  expect(await shown("rounds")).toContain('"qualifiedName":"Cart.rounds"');
  const found = (await index.find("cart")).map(({ qualifiedName }) => qualifiedName);
  expect(found.slice(0, 3)).toEqual(["Cart", "total", "Cart"]);
  const { files } = await index.map(["Cart", "round"]);
  expect(files.flatMap(({ symbols }) => symbols.map(({ name }) => name))).toEqual(["Cart", "total"]);
});
