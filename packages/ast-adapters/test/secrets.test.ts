import { describe, expect, test } from "vitest";
import { withoutStrings } from "../src/index.js";
import { summarize } from "../src/kit/summary.js";
import { factsOf } from "./outline.js";

async function signatureOf(path: string, text: string, skipParsers = 0) {
  const { outline } = await factsOf(path, text, skipParsers);
  return outline.symbols.find(({ name }) => name === "f")?.signature;
}

describe("a signature hides string values, and keeps numbers, names and types", () => {
  describe.each([0, 1])("with %i parsers passed over", (skipParsers) => {
    test.each([
      [
        "a.ts",
        `function f(k = env.K || "s", o = { p: "s", n: 1 }, b = true, e = "") {}`,
        `f(k = env.K || …, o = { p: …, n: 1 }, b = true, e = "")`,
      ],
      ["a.ts", "function f(a = `s${g('s')}`, [b = /s'/] = g('s')) {}", "f(a = …, [b = …] = g(…))"],
      [
        "a.ts",
        `function f<T extends "a" = "a">(m: "a" | "b" = "a", o: { "x-y": 1 }): "c" {}`,
        `f<T extends "a" = "a">(m: "a" | "b" = …, o: { "x-y": 1 }): "c"`,
      ],
      ["a.ts", `function f(a = "${"s".repeat(900)}", b = 1) {}`, "f(a = …, b = 1)"],
      ["a.ts", `class f extends mix({ k: "s" }).Base {}`, "f extends mix({ k: … }).Base"],
      ["a.tsx", `function f(a = <b c="s">text</b>) {}`, "f(a = <b c=…>…</b>)"],
      ["a.ts", `type f = "sk_live_B" | "b";`, `f = "…" | "b"`],
    ])("%s: %s", async (path, text, signature) => {
      expect(await signatureOf(path, text, skipParsers)).toBe(signature);
    });
  });

  test.each([
    ["a.ts", `class A { f(@Inject("s") a: B /* "s" */ = "s") {} }`, "f(a: B = …)"],
    [
      "a.py",
      `def f(h={"A": "Bearer x"}, u=f"s{a}" "s", n=1, e="", l=["s"]): pass`,
      `f(h={…: …}, u=…, n=1, e="", l=[…])`,
    ],
    [
      "a.py",
      `def f(m: Literal["a"] = "a", token: "Token" = None) -> list["B"]: pass`,
      `f(m: Literal["a"] = …, token: "Token" = None) -> list["B"]`,
    ],
    [
      "a.py",
      `def f(a: Annotated["A", Field(default="s"), "s"], b: t.Annotated["B", "s"]): pass`,
      `f(a: Annotated["A", Field(default=…), …], b: t.Annotated["B", …])`,
    ],
    ["a.py", `f: "Annotated[str, Field(default='s')]"`, "f: …"],
    ["a.py", `class f(Base["A"], make("s"), key="s"): pass`, `f(Base["A"], make(…), key=…)`],
    [
      "a.rs",
      `fn f<'a>(#[d = "s"] a: &'a [u8; b"s".len()], b: m!(r#"s"#), c: extern "C" fn()) {}`,
      `f<'a>(a: &'a [u8; b….len()], b: m!(…), c: extern "C" fn())`,
    ],
    ["a.js", `function f({ "a-b": a = "s" }) {}`, `f({ "a-b": a = … })`],
    ["a.vue", `<script setup>function f(a = { b: "s" }) {}</script>`, "f(a = { b: … })"],
    ["a.svelte", `<script>function f(a = g("s")) {}</script>`, "f(a = g(…))"],
    [
      "a.go",
      'package a\nfunc f(a [len("s")]int, b struct{ C int `k:"s"` }) {}',
      "f(a [len(…)]int, b struct{ C int … })",
    ],
    ["A.java", `class A { void f(@Named("s") List<@P("s") B> a) {} }`, "f(List<B> a): void"],
    [
      "a.cpp",
      `void f(S a = {"s", R"x(s)")x"}, char c = 'c', int n = 1'000'000);`,
      "f(S a = {…, …}, char c = 'c', int n = 1'000'000) -> void [declaration]",
    ],
    ["a.c", `void f(char a[sizeof("s")]) {}`, "f(char a[sizeof(…)]) -> void"],
    [
      "a.cs",
      `class f([D("s")] string a = @"s", string b = """s""") : B($"s{a}") {}`,
      "f(string a = …, string b = …): B",
    ],
    [
      "a.rb",
      "def f(a = %w[s t], b = { k: 's' }, c = /s/, d = `s`, e = :e) end",
      "f(a = …, b = { k: … }, c = …, d = …, e = :e)",
    ],
    ["a.rb", "def f(a = <<~A,\n  s\nA\n  b = 1)\nend", "f(a = <<~A,… b = 1)"],
    [
      "a.php",
      "<?php function f($a = ['k' => \"s\"], $b = <<<A\ns\nA, $c = new C('s')) {}",
      "f($a = [… => …], $b = …, $c = new C(…))",
    ],
  ])("%s: %s", async (path, text, signature) => {
    expect(await signatureOf(path, text)).toBe(signature);
  });

  test.each([
    [`(a = "s)", b = 's', c = \`s\`, d = """s"s""", e = "")`, `(a = …, b = …, c = …, d = …, e = "")`],
    [`(a = r#"s"s"#, b = 'it\\'s', c = 'two words')`, "(a = …, b = …, c = …)"],
    [`(a: &'a str, b: B<'a, 'b>, c: extern "C" fn())`, `(a: &'a str, b: B<'a, 'b>, c: extern "C" fn())`],
    [`(a = "never ends)`, "(a = …"],
  ])("without a syntax tree: %s", (code, shown) => {
    expect(withoutStrings(code)).toBe(shown);
  });
});

describe("a summary", () => {
  test.each([
    `const OLD_KEY = "sk_live_C"`,
    `KEY = "the old key here"`,
    `private static final String KEY = "s";`,
    `key := load("s")`,
    `$this->key = 's';`,
    `console.log("s")`,
    `import { a } from "./a"`,
    "from a import b",
    "use std::fmt;",
    "#include <stdio.h>",
    "has_many :items, dependent: :destroy",
    `def old(a="s"):\n    return a`,
    "function old() {\n  // Not this one either.\n  retries\n\n}",
    "const text = `\nsome words in a string\n`;",
    `url: "s",`,
    `raise Error("s",\n  "s")`,
    `{\n  "url": "s"\n}`,
  ])("is not the code %j", (code) => {
    expect(summarize(code)).toBe("");
    expect(summarize(`Pays the bill\n${code}`)).toBe("Pays the bill");
    expect(summarize(`${code}\nPays the bill.`)).toBe("Pays the bill.");
  });

  test.each([
    "Calls save() and then returns;",
    "Returns `a = b` as text.",
    "n = number of rows",
    "type of the item (optional)",
    "{@inheritDoc}",
    "GET /users/{id}",
    "Default: 10",
    "use with care",
    "function for get() methods",
    "Contributor(s):",
    "Reads the Bearer token.",
    "Basic usage",
    "token: the one to check",
  ])("is the prose %j", (prose) => {
    expect(summarize(prose)).toBe(prose);
  });

  test("keeps code that ends a sentence", () => {
    expect(summarize("The same as\nadd(1)")).toBe("The same as add(1)");
  });

  test.each([
    ["a.py", `# KEY = "s"\n\ndef f():\n  """Uses sk_live_C."""`],
    ["a.ts", `// const K = "s";\n\n// Uses sk_live_C.\n// const K = "s"\nfunction f() {}`],
    ["a.go", `// var k = "s"\npackage a\n// var k = "s"\n// Uses sk_live_C.\nfunc f() {}`],
    ["a.c", `/* char *k = "s"; */\n\n// Uses sk_live_C.\nvoid f() {}`],
    ["a.rb", `# K = "s"\n\n# Uses sk_live_C.\ndef f; end`],
    ["a.php", `<?php\n// $k = "s";\n\n/** Uses sk_live_C. */\nfunction f() {}`],
    ["a.rs", `//! let k = "s";\n/// Uses sk_live_C.\nfn f() {}`],
  ])("of %s and of its symbol has no code and no credential", async (path, text) => {
    const { outline } = await factsOf(path, text);
    expect([outline.doc, outline.symbols.at(-1)?.doc]).toEqual(["", "Uses …."]);
  });
});
