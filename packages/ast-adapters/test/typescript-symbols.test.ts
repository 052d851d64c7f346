import { describe, expect, test } from "vitest";
import { factsOf, outlineOf } from "./outline.js";

const exportedOf = async (path, text) =>
  (await factsOf(path, text)).outline.symbols.filter((symbol) => symbol.exported).map((symbol) => symbol.qualifiedName);

describe("TypeScript", () => {
  test("functions and variables", async () => {
    const text = `
      export async function* pages<T>(
        url: string, // where
        size = 10,
      ): AsyncGenerator<T> {
        const local = 1;
        function inner() {}
      }
      export const twice = (n: number): number => n * 2, LIMIT: number = 5;
      export const { a, b: [c] } = load();
      let state;
      export default function () {}
    `;
    expect(await outlineOf("a.ts", text)).toMatchInlineSnapshot(`
      [
        "1-7 function pages<T>(url: string, size = 10): AsyncGenerator<T> [async, generator]",
        "6-6 function pages.inner()",
        "8-8 function twice(n: number): number",
        "8-8 constant LIMIT: number",
        "9-9 constant a",
        "9-9 constant c",
        "10-10 variable state",
        "11-11 function default()",
      ]
    `);
  });

  test("classes", async () => {
    const text = `
      @sealed
      export abstract class Shape<T> extends Base<T> implements Drawn {
        static count = 0;
        #id?: string;
        onClick = async (event: Event) => {};
        handlers = { open() {} };
        constructor(@Inject(X) private readonly size: number, other: string) {
          super();
          this.size = size;
          if (other) this.label = other;
          this.label = "";
        }
        @memo()
        get area(): number { return 0; }
        set area(value) {}
        abstract draw(): void;
        *[Symbol.iterator]() {}
      }
    `;
    expect(await outlineOf("a.ts", text)).toMatchInlineSnapshot(`
      [
        "1-18 class Shape<T> extends Base<T> implements Drawn [abstract]",
        "3-3 field Shape.count [static]",
        "4-4 field Shape.#id?: string",
        "5-5 method Shape.onClick(event: Event) [async]",
        "6-6 field Shape.handlers",
        "6-6 method Shape.handlers.open()",
        "7-12 method Shape.constructor(size: number, other: string)",
        "7-7 field Shape.size: number",
        "10-10 field Shape.label",
        "13-14 method Shape.area(): number [get]",
        "15-15 method Shape.area(value) [set]",
        "16-16 method Shape.draw(): void [abstract]",
        "17-17 method Shape.[Symbol.iterator]() [generator]",
      ]
    `);
  });

  test("overloads fold into their implementation, or else into the first", async () => {
    const text = `
      /** Parses. */
      export function parse(a: string): A;
      export function parse(a: number): A;
      export function parse(a: unknown) {
      }
      declare function only(a: string): void;
      declare function only(a: number): void;
      class C {
        run(a: string): void;
        run(a) {}
        static run() {}
      }
      interface I {
        on(a: "x"): void;
        on(a: "y"): void;
        off(): void;
      }
    `;
    expect(await outlineOf("a.ts", text)).toMatchInlineSnapshot(`
      [
        "2-5 function parse(a: unknown) # Parses.",
        "6-7 function only(a: string): void",
        "8-12 class C",
        "9-10 method C.run(a)",
        "11-11 method C.run() [static]",
        "13-17 interface I",
        "14-15 method I.on(a: "x"): void",
        "16-16 method I.off(): void",
      ]
    `);
  });

  test("types, enums and namespaces", async () => {
    const text = `
      interface A<in out T> extends B<T> { readonly x?: T; (call: T): void }
      type Point = { x: number; move(by: number): void };
      type Id =
        | string
        | number;
      const enum Key { Secret = "hunter2", "Two Words" }
      namespace Outer.Inner { export function f() {} }
      declare module "pkg" { function g(): void }
      declare global { interface Window { app: App } }
    `;
    expect(await outlineOf("a.ts", text)).toMatchInlineSnapshot(`
      [
        "1-1 interface A<in out T> extends B<T>",
        "1-1 field A.x?: T",
        "2-2 type Point",
        "2-2 field Point.x: number",
        "2-2 method Point.move(by: number): void",
        "3-5 type Id = string | number",
        "6-6 enum Key",
        "6-6 enum-member Key.Secret",
        "6-6 enum-member Key.Two Words",
        "7-7 namespace Outer",
        "7-7 namespace Outer.Inner",
        "7-7 function Outer.Inner.f()",
        "8-8 module pkg",
        "8-8 function pkg.g(): void",
        "9-9 interface Window",
        "9-9 field Window.app: App",
      ]
    `);
  });

  test("no value is shown, nor a default string", async () => {
    const text = `const token = "hunter2"; function f(apiKey = "hunter2", { password = 'hunter2' }, mode = "fast") {}`;
    expect(await outlineOf("a.ts", text)).toEqual([
      "1-1 constant token",
      "1-1 function f(apiKey = …, { password = … }, mode = …)",
    ]);
  });

  test("what is exported", async () => {
    const text = `
      const a = 1, hidden = 2;
      export class C { open() {} private closed() {} #own = 1 }
      namespace N { export const x = 1 }
      function d() {}
      export { a as b };
      export default d;
    `;
    expect(await exportedOf("a.ts", text)).toEqual(["a", "C", "C.open", "d"]);
    expect(await exportedOf("a.d.ts", `import "x"; declare const a: 1;`)).toEqual(["a"]);
    expect(await exportedOf("a.js", "function a() {} function b() {} module.exports = { a };")).toEqual(["a"]);
  });
});

describe("JavaScript", () => {
  test("CommonJS and prototypes", async () => {
    const text = `
      const fs = require("fs"), { join } = require("path");
      function Queue() { this.items = []; }
      Queue.prototype.push = function (item) {};
      Queue.create = () => new Queue();
      Object.assign(Queue.prototype, { pop() {} });
      exports.size = exports.length = void 0;
      exports.run = async function () {};
      exports.Queue = Queue;
      module.exports = { stop() {}, retries: 3, Queue };
      return;
    `;
    expect(await outlineOf("a.js", text)).toMatchInlineSnapshot(`
      [
        "2-2 function Queue()",
        "2-2 field Queue.items",
        "3-3 method Queue.push(item)",
        "4-4 method Queue.create()",
        "5-5 method Queue.pop()",
        "7-7 function run() [async]",
        "9-9 function stop()",
        "9-9 variable retries",
      ]
    `);
    expect((await factsOf("a.js", text)).outline.partial).toBe(false);
  });

  test("object literals show their methods and not their data", async () => {
    const text = `export default { port: 80, start() {}, hooks: { done: () => {} }, get up() { return 1; } };`;
    expect(await outlineOf("a.js", text)).toMatchInlineSnapshot(`
      [
        "1-1 constant default",
        "1-1 method default.start()",
        "1-1 field default.hooks",
        "1-1 method default.hooks.done()",
        "1-1 method default.up() [get]",
      ]
    `);
  });

  test("a wrapper's body is the module's, a callback's is not", async () => {
    const text = `
      (function (root, factory) { root.lib = factory(); })(this, function () {
        function helper() {}
      });
      if (ready) { var flag = 1; const local = 2; }
      (async () => { const result = await main(); })();
      describe("x", () => { function inTest() {} });
    `;
    expect(await outlineOf("a.js", text)).toEqual([
      "2-2 function helper()",
      "4-4 variable flag",
      "6-6 test x",
      "6-6 function x.inTest()",
    ]);
  });

  test("JSX and Flow annotations in .js", async () => {
    const text = "export const App = (props: Props) => <a href='x'>{props.name}</a>;";
    expect(await outlineOf("a.js", text)).toEqual(["1-1 function App(props: Props)"]);
    expect(await outlineOf("a.js", "const App = () => <a />;")).toEqual(["1-1 function App()"]);
  });
});

describe("documentation", () => {
  test.each([
    ["/** Carts. */\n\nexport const a = 1;", "Carts."],
    ["#!/usr/bin/env node\n// Copyright 2020 A\n\n// Carts.\nimport 'x';", "Carts."],
    ["/**\n * @fileoverview Carts.\n * @author A\n */\nconst a = 1;", "Carts."],
    ["/* eslint-disable */\n/// <reference types='x' />\nimport 'x';", ""],
    ["/** The first symbol. */\nexport const a = 1;", ""],
  ])("of the file %j", async (text, doc) => {
    expect((await factsOf("a.ts", text)).outline.doc).toBe(doc);
  });

  test("of symbols", async () => {
    const text = `
      const a = 1; // About a.
      const b = 2;
      /**
       * Makes a {@link Cart}. More.
       */
      // eslint-disable-next-line
      function c() {}
      // Two
      // lines.
      function d() {}
    `;
    const docs = (await factsOf("a.ts", text)).outline.symbols.map(({ doc }) => doc);
    expect(docs).toEqual(["", "", "Makes a Cart.", "Two lines."]);
  });
});

test("columns count UTF-16 code units", async () => {
  const { symbols } = (await factsOf("a.ts", `/* 😀é */ const a = 1;`)).outline;
  expect(symbols[0].nameColumn).toBe(16);
});

test("long chains are read in full, and deep nesting is marked", async () => {
  const sum = await factsOf("a.js", `export const a = ${"b + ".repeat(3000)}1;`);
  expect(sum.outline.partial).toBe(false);
  const nested = await factsOf("a.js", `export const a = ${"[".repeat(700)}${"]".repeat(700)};`);
  expect([nested.outline.partial, nested.outline.symbols.length]).toEqual([true, 1]);
});

test("named functions within functions are children, in the order of the source, and other locals are no symbols", async () => {
  const text = `
    export function Form() {
      const total = useMemo(() => 1), names = list.map((it) => it.name);
      /** Sends it. */
      const send = useCallback(async (id: string) => {
        function retry() {}
      }, []);
      const local = { hidden() {} };
      useQuery({ key: 1, load: () => 1, on: { error() {} } });
      return { get size() { return 1; }, send };
    }
    export const useStore = create((set) => ({ count: 0, add: () => set() }));
    export default memo(forwardRef(function Gauge(props) {}));
  `;
  expect(await outlineOf("a.ts", text)).toEqual([
    "1-10 function Form()",
    "4-6 function Form.send(id: string) [async] # Sends it.",
    "5-5 function Form.send.retry()",
    "8-8 method Form.load()",
    "8-8 method Form.on.error()",
    "9-9 method Form.size() [get]",
    "11-11 constant useStore",
    "11-11 method useStore.add()",
    "12-12 function Gauge(props)",
  ]);
});

test("tests and suites are named by their titles", async () => {
  const text = `
    describe(Cart.name, () => {
      const fill = () => {};
      it.only("adds an item", fakeAsync(() => {}));
      test.each([1, 2])(\`holds \${n}\`, { timeout: 1 }, (n) => {});
      pattern.test("text", () => {});
      test("no body");
      test.step("a step", () => {});
    });
  `;
  expect(await outlineOf("a.ts", text)).toEqual([
    "1-8 test Cart",
    "2-2 function Cart.fill()",
    "3-3 test Cart.adds an item",
    `4-4 test Cart.holds \${n}`,
  ]);
  const token = `ghp_${"a1B2".repeat(9)}`;
  expect(await outlineOf("a.ts", `it("accepts ${token}", () => {});`)).toEqual([expect.not.stringContaining(token)]);
});

test("an edit within a nested function leaves what other files see as it was", async () => {
  const surfaceOf = async (body: string) =>
    (await factsOf("a.ts", `export function f() { const g = () => ${body}; run({ h: () => ${body} }); }`)).links
      .surface;
  expect(await surfaceOf("new Cart()")).toEqual(await surfaceOf("load().items"));
});
