import { expect, test } from "vitest";
import { factsOf, outlineOf } from "./outline.js";

const inCSharp = (code: string) => ["a.cs", `class A { void F() { ${code} } }`];
const inJava = (code: string) => ["A.java", `class A { A() { ${code} } }`];
const inGo = (code: string) => ["a.go", `package a\nfunc f() { ${code} }`];
const inPhp = (code: string) => ["a.php", `<?php ${code}`];

test.each([
  inCSharp("if (ok) { all = [type]; } int[] a = [], b = [..a, 1];"),
  inCSharp("a?.B = 1; a?[0] += 2; var f = (ref x, out y) => nameof(List<>);"),
  ["a.cs", "class A { void F<T>(params List<int> x) where T : allows ref struct {} int P { get => field; } }"],
  inCSharp("var async = partial.Length; async.Run(required, scoped);"),
  ["A.java", "import module java.base;\nclass A { void f(String @Nullable ... rest) {} }"],
  inJava("check(); super(1);"),
  inJava("check(); this(1);"),
  inJava("check(); outer.super(1);"),
  inJava("int _ = 1; try {} catch (E _) {} f((_, _) -> 1);"),
  inJava("x = o instanceof a.Pair(Shape.Dot(var x), _) ? a.Make(1) : 2;"),
  inJava("switch (o) { case A _, B(_) -> {} case final C c when c.Is(1) -> {} case S.D(int x) -> {} }"),
  inGo('a, b, c := new(f()), new("x"), new(x.y + 1)'),
  inGo("a, b, c := new([]int{1}), new([]int), make(map[K]V, 1); d := new(struct{ n int })"),
  inPhp("class A { function __construct(final public private(set) int $a, readonly protected ?B $b) {} }"),
  inPhp("class A { const array FUNCTION = []; public string $a { get => 1; } private(set) static int $b; }"),
  inPhp("(void) f(); $a = clone($b, ['c' => 1]) |> g(...); new A()->f(); exit(status: 1);"),
  ["a.rb", "def a(&)\n  f(\n    1,\n    &\n  )\nend"],
  ["a.rb", "if a\n  && b\n  || c\n  d\nend"],
])("%s is read whole: %s", async (path, text) => {
  expect((await factsOf(path, text)).outline.partial).toBe(false);
});

test.each([inJava("check(); super(1; int = ;"), inGo("a := new(f(); b := :="), ["a.rb", 'def a = puts "x"\ndef b(']])(
  "%s stays partial with a real error beside new syntax: %s",
  async (path, text) => {
    expect((await factsOf(path, text)).outline.partial).toBe(true);
  },
);

test("Ruby's endless methods end where their commands do", async () => {
  const text = `
    class A
      def a = puts "x # y; z" # Says it.
      def self.b(x) = raise Failure,
        "no"
      private def c() = each_of list do |item|
        item
      end
      def d = puts <<~TEXT
        hello
      TEXT
      def e; end
    end
  `;
  const { partial, symbols } = (await factsOf("a.rb", text)).outline;
  expect(partial).toBe(false);
  expect(symbols.map(({ name, startLine, endLine }) => `${name} ${startLine}-${endLine}`)).toEqual([
    "A 1-12",
    "a 2-2",
    "b 3-4",
    "c 5-7",
    "d 8-8",
    "e 11-11",
  ]);
});

test("PHP's promoted properties keep the visibility that they are read with", async () => {
  const text = `
    <?php class A {
      function __construct(
        public private(set) int $a,
        final private(set) private int $b,
      ) {}
      final public int $c;
    }
  `;
  const { symbols } = (await factsOf("a.php", text)).outline;
  expect(Object.fromEntries(symbols.map((it) => [it.name, [it.startLine, it.exported]]))).toMatchObject({
    a: [3, true],
    b: [4, false],
    c: [6, true],
  });
});

test("a compact Java file has fields and methods without a class", async () => {
  expect(await outlineOf("Main.java", 'String s = "x";\nvoid main() { int local; }\nrecord P(int x) {}')).toEqual([
    "1-1 field s: String",
    "2-2 method main(): void",
    "3-3 class P(int x) [record]",
    "3-3 field P.x: int",
  ]);
});

test("the members of a C# extension block belong to its class", async () => {
  const text = `
    static class E {
      extension<T>(List<T> list) {
        public bool IsEmpty => list.Count == 0;
        public static List<T> Of(T item) => [item];
      }
      static void Plain() {}
    }
  `;
  expect(await outlineOf("a.cs", text)).toEqual([
    "1-7 class E [static]",
    "3-3 field E.IsEmpty: bool [extends List<T>]",
    "4-4 method E.Of(T item): List<T> [static, extends List<T>]",
    "6-6 method E.Plain(): void [static]",
  ]);
});

const PLACES = ["field", "property", "argument", "statement", "getter"];
const UNREADABLE = ["a ??? b", "Make(a, ", "new B { C = ", "[1, ", "a => => b", "a)", "class", "%% <| @"];

test.each(PLACES)("an unreadable C# expression in a %s costs no symbol", async (place) => {
  const fileWith = (code: string) =>
    `
    namespace Shop
    {
        public class A : Base
        {
            private int count = <field>;
            public int Total => <property>;
            public A() : base(<argument>)
            {
            }
            public void Add()
            {
                if (ok) { all = <statement>; }
            }
            public int Size
            {
                get { return <getter>; }
            }
        }
        public enum Kind { One = 1, Two }
    }
  `.replace(/<(\w+)>/g, (_, name) => (name === place ? code : "1"));
  // A bracket that is never closed leaves open where its member ends.
  const symbolsWith = async (code: string) =>
    (await outlineOf("a.cs", fileWith(code))).map((line) => (place === "argument" ? line.replace(/-\d+/, "") : line));
  const whole = await symbolsWith("1");
  expect(whole).toHaveLength(10);
  for (const code of UNREADABLE) expect(await symbolsWith(code), code).toEqual(whole);
});
