import { expect, test } from "vitest";
import { importsOf, referencesOf } from "../project.js";

test("what a script's bare block declares is a symbol, and is not global", async () => {
  const references = await referencesOf({
    "a.js": "{\n  const Box = { move() {} };\n  Box.move();\n}\nif (ready) {\n  const local = 1;\n}\n",
    "b.js": "Box;\n",
  });
  expect(references).toEqual({ "a.js:Box": ["a.js:3"], "a.js:Box.move": ["a.js:3"] });
});

test("renamed, namespace and default imports, through chains and cycles of export *", async () => {
  const references = await referencesOf({
    "a.ts": `export function f() {}\nexport default class D {}\nexport * from "./b.js";`,
    "b.ts": `export * from "./a.js";\nexport { f as g } from "./a.js";\nexport * as all from "./a.js";`,
    "c.ts": `
      import { f as h, g, all } from "./b.js";
      import * as ns from "./b.js";
      import Other from "./a.js";
      h();
      ns.f();
      all.f(); // f
      new Other();
    `,
  });
  expect(references["a.ts:f"]).toEqual(["b.ts:2", "c.ts:1", "c.ts:1", "c.ts:4", "c.ts:5", "c.ts:6"]);
  expect(references["a.ts:D"]).toEqual(["c.ts:3", "c.ts:7"]);
});

test("a workspace package by name, and an alias from a base tsconfig", async () => {
  const references = await referencesOf({
    "tsconfig.base.json": `{ "compilerOptions": { "paths": { "@lib/*": ["lib/*"] } } }`,
    "app/tsconfig.json": `{ "extends": "../tsconfig.base.json" }`,
    "app/main.ts": `import { a } from "@lib/a";\nimport { b } from "@acme/b";`,
    "lib/a.ts": "export const a = 1;",
    "b/package.json": `{ "name": "@acme/b", "exports": "./dist/index.js" }`,
    "b/src/index.ts": "export const b = 1;",
  });
  expect(references).toEqual({ "lib/a.ts:a": ["app/main.ts:1"], "b/src/index.ts:b": ["app/main.ts:2"] });
});

test("CommonJS", async () => {
  const references = await referencesOf({
    "one.js": "module.exports = exports = make;\nfunction make() {}\nexports.extra = function () {};",
    "many.js": "function a() {}\nmodule.exports = { a, b() { this.a(); }, ...require('./named') };",
    "named.js": "exports.c = () => {};\nexports.d = () => exports.c();",
    "use.js": `
      function early() { make(); }
      const make = require("./one");
      const { a, b: renamed } = require("./many");
      make.extra();
      renamed();
      require("./many").c();
    `,
    "esm.mjs": `import make from "./one.js";\nimport many from "./many.js";\nmany.b();`,
  });
  expect(references).toMatchObject({
    "one.js:make": ["esm.mjs:1", "one.js:1", "use.js:1", "use.js:2", "use.js:4"],
    "one.js:extra": ["use.js:4"],
    "many.js:a": ["many.js:2", "many.js:2", "use.js:3"],
    "many.js:b": ["esm.mjs:3", "use.js:3", "use.js:5"],
    "named.js:c": ["named.js:2", "use.js:6"],
  });
});

test("dynamic imports, import types, and import = require", async () => {
  const files = {
    "a.ts": "export function f() {}\nexport interface T {}",
    "whole.ts": "class W {}\nexport = W;",
    "use.ts": `
      import W = require("./whole");
      let t: import("./a").T;
      async function load() { (await import("./a")).f(); }
      import("./a").then(({ f }) => 1);
      import "./style.css";
    `,
  };
  expect(await referencesOf(files)).toMatchObject({
    "a.ts:f": ["use.ts:3", "use.ts:4"],
    "a.ts:T": ["use.ts:2"],
    "whole.ts:W": ["use.ts:1", "whole.ts:2"],
  });
  expect((await importsOf(files))["use.ts"]).toEqual(["a.ts", "whole.ts"]);
});

test("a type and a value of one name are told apart", async () => {
  const references = await referencesOf({
    "a.ts": "export type Id = string;\nexport const Id = 1;\nexport namespace N { export type T = 1; }",
    "b.ts": `import * as a from "./a";\nlet x: a.Id;\nlet y = a.Id;\nlet z: typeof a.Id | a.N.T;`,
  });
  expect(references).toMatchObject({
    "a.ts:Id": ["b.ts:2"],
    "a.ts:Id@2": ["b.ts:3", "b.ts:4"],
    "a.ts:N.T": ["b.ts:4"],
  });
});

test("locals, parameters and type parameters shadow imports", async () => {
  const references = await referencesOf({
    "a.ts": "export class x {}",
    "b.ts": `
      import { x } from "./a";
      function p(x) { return x; }
      function q() { x(); { var x; } }
      function r() { try {} catch (x) { x; } for (const x of []) x; }
      function s<x>(a: x): { x: 1 } { x: for (;;) break x; }
      type I<T> = T extends [infer x] ? x : never;
      function t() { { const x = 1; } return { x }; }
    `,
  });
  expect(references["a.ts:x"]).toEqual(["b.ts:1", "b.ts:7"]);
});

test("globals come from declarations, and from scripts for other scripts only", async () => {
  const references = await referencesOf({
    "module.ts": "export function describe() {}\ndeclare global { const VERSION: string; }",
    "script.js": "function describe() {}\nfunction fetch() {}",
    "page.js": "fetch();\ndescribe();",
    "a.test.ts": "export {};\ndescribe(() => fetch(VERSION));",
  });
  expect(references).toEqual({
    "module.ts:describe": [],
    "module.ts:VERSION": ["a.test.ts:2"],
    "script.js:describe": [],
    "script.js:fetch": ["page.js:1"],
  });
});

test("a name from a module that is not found is possible, one from a dependency is not", async () => {
  const references = await referencesOf({
    "a.ts": "export function f() {}\nexport function g() {}",
    "package.json": `{ "dependencies": { "dependency": "1" } }`,
    "b.ts": `import { f } from "./generated";\nimport { g } from "dependency";`,
  });
  expect(references).toEqual({ "a.ts:f": ["+1?"], "a.ts:g": [] });
});

test("a half-typed file keeps its importers and its imports", async () => {
  const references = await referencesOf({
    "a.ts": "export function f() {}",
    "broken.ts": `import { f } from "./a";\nexport function g() {\n  f(); let = = ;\n}\nexport class C { m() {} }\nexport * from "./a";`,
    "c.ts": `import { f, g, C } from "./broken";\nnew C().m();`,
  });
  expect(references).toMatchObject({
    "a.ts:f": ["broken.ts:1", "broken.ts:3", "c.ts:1"],
    "broken.ts:g": ["c.ts:1"],
    "broken.ts:C.m": ["c.ts:2"],
  });
});

test("in a half-typed file, a name that may be shadowed and a property are possible uses", async () => {
  const references = await referencesOf({
    "a.ts": "export function f() {}\nexport class C { m() {} }",
    "broken.ts": `import { f } from "./a";\nfunction g(f) {\n  f().m();\n  if (\n}`,
  });
  expect(references).toMatchObject({ "a.ts:f": ["broken.ts:1", "+2?"], "a.ts:C.m": ["+1?"] });
});

test("an array's method is not the module function of that name", async () => {
  const references = await referencesOf({
    "a.js": "export function push() {}",
    "b.js": `import { push } from "./a.js";\nconst items = [];\nitems.push(1);`,
  });
  expect(references["a.js:push"]).toEqual(["b.js:1"]);
});

test("what is put on the global object is a symbol with its methods, and other files reach it", async () => {
  const references = await referencesOf({
    "a.js": `
      { window.Filter = { init() { Filter.reset(); }, reset() {} }; }
      (function (global) { global.App = global.App || { start() {} }; })(this);
      self.greet = function () {};
      window.App.views = { draw() {} };
      { const Box = { open() {} }; window.Box = Box; }
      window.settings = { size: 1 };
    `,
    "b.ts": "export {};\n(globalThis as any).Store ??= { load() {} };\nconst self = {};\nself.own = () => {};",
    "page.js": "Filter.init();\nApp.start();\ngreet();\nApp.views.draw();\nBox.open();\nStore.load();",
    "module.ts": "export {};\n(window as any).Filter.init();\ngreet();",
  });
  expect(references).toMatchObject({
    "a.js:Filter": ["a.js:1", "module.ts:2", "page.js:1"],
    "a.js:Filter.init": ["module.ts:2", "page.js:1"],
    "a.js:Filter.reset": ["a.js:1"],
    "a.js:App.start": ["page.js:2"],
    "a.js:greet": ["page.js:3", "+1?"],
    "a.js:App.views.draw": ["page.js:4"],
    "a.js:Box.open": ["page.js:5"],
    "b.ts:Store.load": ["page.js:6"],
    "b.ts:self.own": [],
  });
  expect(references).not.toHaveProperty(["a.js:settings"]);
});
