import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dedent, factsOf, outlineOf } from "./outline.js";

const outline = (text) => outlineOf("a.py", text);

describe("symbols", () => {
  test("functions run from the first decorator to the last code", async () => {
    expect(
      await outline(`
        @retry(3)
        # why
        async def fetch[T: Base](
            url: str,  # where
            *rest,
        ) -> T | None:
            r"""Gets a page. Then more."""
            def local(): pass
            class Local: pass
            if url:
                return 1
                # trailing
            # trailing

        @overload
        def f(a: int) -> int: ...
        def f(a): "Says \\"hi\\"" " twice."
      `),
    ).toEqual([
      "1-11 function fetch[T: Base](url: str, *rest) -> T | None [async] # Gets a page.",
      "8-8 function fetch.local()",
      "15-16 function f(a: int) -> int [overload]",
      '17-17 function f(a) # Says "hi" twice.',
    ]);
  });

  test("classes hold methods, fields and other classes", async () => {
    expect(
      await outline(`
        class Cart(Base, metaclass=Meta):
            """An order."""
            owner: User
            """Who pays."""
            def __init__(this, other):
                this.owner = other.name = None
                if other:
                    this.items: list[Item] = []
                this.items, this.size = [], 0
            @property
            def total(self): self.cached = 1
            @total.setter
            def total(self, value): pass
            class State(enum.Enum):
                _ignore_ = "x"
                OPEN = "secret"
                @staticmethod
                def parse(): pass
      `),
    ).toEqual([
      "1-18 class Cart(Base, metaclass=Meta) # An order.",
      "3-3 field Cart.owner: User # Who pays.",
      "5-9 method Cart.__init__(this, other)",
      "10-11 method Cart.total(self) [get]",
      "12-13 method Cart.total(self, value) [set]",
      "14-18 class Cart.State(enum.Enum)",
      "15-15 field Cart.State._ignore_",
      "16-16 enum-member Cart.State.OPEN",
      "17-18 method Cart.State.parse() [static]",
      "8-8 field Cart.items: list[Item]",
      "9-9 field Cart.size",
    ]);
  });

  test("each branch's definition counts, and a reassignment does not", async () => {
    expect(
      await outline(`
        level = 0
        try:
            FAST = True
        except ImportError:
            FAST = False
            level = 1
        if a:
            def f(): pass
        elif b:
            with c as d:
                def f(): pass
        for e in g:
            class H: pass
        match i:
            case 1:
                def j(): pass
      `),
    ).toEqual([
      "1-1 variable level",
      "3-3 constant FAST",
      "5-5 constant FAST",
      "8-8 function f()",
      "11-11 function f()",
      "13-13 class H",
      "16-16 function j()",
    ]);
  });

  test("variables and aliases, also in a stub", async () => {
    const text = `
      a, (b, *c) = d = e.f = g[0] = load()
      limit: Final[int] = 3
      type Pair[T] = tuple[T, T]
      Id: TypeAlias = int
      type(a).h = 1
    `;
    expect(await outlineOf("a.pyi", text)).toEqual([
      ...["a", "b", "c", "d"].map((name) => `1-1 variable ${name}`),
      "2-2 constant limit: Final[int]",
      "3-3 type Pair[T]",
      "4-4 type Id",
    ]);
  });

  test.each([
    ["", "a b A m __len__"],
    ['__all__ = ["a"]\n__all__ += ("_c",)\n', "a _c"],
    ['__all__ = ["_c"] + other.__all__\n', "a b _c A m __len__"],
  ])("exports with %j", async (list, names) => {
    const { outline } = await factsOf("a.py", `${list}a = b = _c = 1\nclass A:\n  m = _n = __len__ = 1\n`);
    expect(outline.symbols.flatMap(({ name, exported }) => (exported ? [name] : [])).join(" ")).toBe(names);
  });

  test.each([
    ['#!/usr/bin/env python\n# Copyright 2020\n"""Carts and totals."""\n', "Carts and totals."],
    ['"""\nCopyright (c) 2020 A\n"""\n', ""],
    ['x = 1\n"""Of x."""\n', ""],
  ])("the file's doc of %j", async (text, doc) => {
    expect((await factsOf("a.py", text)).outline.doc).toBe(doc);
  });
});

describe("broken files", () => {
  const around = (line) => `
    class A:
        def before(self):
            ${line}
            local = 1
        @property
        def after(self):
            return 1
    LAST = 1
  `;

  test.each(["x = f(1,", "x = [{", "x = 'open", "x = 1)", "if x", "def (", "x = = 1", "for in:", "x = $", 'x = """'])(
    "%s costs only its own line",
    async (line) => {
      expect((await factsOf("a.py", around(line))).outline.partial).toBe(true);
      expect(await outline(around(line))).toEqual(await outline(around("pass")));
    },
  );

  test("a broken definition keeps its name and range", async () => {
    expect(
      await outline("A = [1,\n  2,\nB = 1\nclass C(D:\n  e = 1\n  def f(self, (:\n    g = 1\ndf h():\n  i = 1\n"),
    ).toEqual([
      "1-2 constant A",
      "3-3 constant B",
      expect.stringMatching(/^4-7 class C/),
      "5-5 field C.e",
      expect.stringMatching(/^6-7 method C.f/),
    ]);
  });

  test.each(["[", "= x = 1", "<<<<<<< HEAD"])("a stray %s at the margin leaves its class whole", async (line) => {
    expect(await outline(`class A:\n    def f(self): pass\n${line}\n    def g(self): pass\n`)).toEqual([
      "1-4 class A",
      "2-2 method A.f(self)",
      "4-4 method A.g(self)",
    ]);
  });

  test("syntax newer than the grammar loses no definition", async () => {
    const text = `
      class A[T = int](B):
          def f[U = str](self, *a: *tuple[int, ...]) -> U:
              return t"{a["k"]}"
      type C[T = int] = list[T]
      def g(): pass
    `;
    expect(await outline(text)).toEqual([
      "1-3 class A[T = int](B)",
      "2-3 method A.f[U = str](self, *a: *tuple[int, ...]) -> U",
      "4-4 type C[T = int]",
      "5-5 function g()",
    ]);
    expect((await factsOf("a.py", "class A[T: B = C, *Ts = *D, **P = ...]: pass")).outline.partial).toBe(false);
  });

  test("a dedent inside brackets is no error", async () => {
    const { outline } = await factsOf(
      "a.py",
      "class A:\n    def f(self):\n        (a.\n    b)\n    def g(self): pass\n",
    );
    expect(outline.partial).toBe(false);
    expect(outline.symbols.map((symbol) => symbol.qualifiedName)).toEqual(["A", "A.f", "A.g"]);
  });

  test("a stray character leaves the definitions after it alone", async () => {
    const line = "x = f(a, [b, {c: 'd'}], key=lambda e: e.g)";
    await fc.assert(
      fc.asyncProperty(fc.nat(line.length), fc.constantFrom(..."([{}])'\":=@$"), async (at, stray) => {
        const text = dedent(around(line.slice(0, at) + stray + line.slice(at)));
        expect(await outline(text)).toEqual(await outline(around("pass")));
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  test.each([
    ["nested brackets", `x = ${"[".repeat(50_000)}${"]".repeat(50_000)}`],
    ["open brackets", `x = ${"(".repeat(50_000)}`],
    ["a long line", `x = [${"a.b(1), ".repeat(30_000)}]`],
    ["a long chain", `x = a${".b()".repeat(20_000)}`],
  ])("survives %s", async (_, line) => {
    expect(await outline(`${line}\ndef f(): pass\n`)).toEqual(["1-1 variable x", "2-2 function f()"]);
  });
});

test("a half-typed last statement ends no later than its file", async () => {
  const { outline } = await factsOf("a.py", "def f():\n    x = 1\n    for a in b\n");
  expect(outline).toMatchObject({ lines: 3, symbols: [{ endLine: 3 }] });
});
