import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadParser } from "../src/kit/tree-sitter/parser.js";
import { readModule } from "../src/languages/python/grammar/module.js";
import { readItems } from "../src/languages/rust/grammar/items.js";
import { compareTrees } from "./compare-trees.js";
import { PYTHON, RUST } from "./samples.js";

describe.each([
  {
    grammar: "python",
    read: readModule,
    samples: PYTHON,
    misread: ["*a.b, c = d\n", "a & b ^ c\n", "await a ** b\n", "(a := b if c else d)\n", "r'\\\\'\n"],
    rare: ["match a:\n    case 1: pass\n", "type A = int\n", "print 'a'\n", `a = ${"[".repeat(9000)}`],
  },
  {
    grammar: "rust",
    read: readItems,
    samples: RUST,
    misread: [
      "a[..=b]",
      "a..*b",
      "break (a, b)",
      "c(|a| _ = a)",
      "a! {} (b);",
      "let (| A | A) = b;",
      "|a, | b | c",
      "let a: union<A>;",
    ].map((code) => `fn f() { ${code} }`),
    rare: ["fn a(_: impl 'static + B) {}", `const A: u8 = ${"(".repeat(9000)}`],
  },
])("the descent parser for $grammar", ({ grammar, read, samples, misread, rare }) => {
  test.each(samples)("builds tree-sitter's nodes for %j", async (sample) => {
    expect(await compareTrees(grammar, sample)).toEqual({ outcome: "compared", differences: [], misread: 0 });
  });

  test.each(misread)("keeps to the language where tree-sitter does not, in %j", async (sample) => {
    expect(await compareTrees(grammar, sample)).toEqual({ outcome: "compared", differences: [], misread: 1 });
  });

  test("declines rare forms and extreme nesting", () => {
    expect(rare.map((text) => read(text))).toEqual(rare.map(() => undefined));
  });

  test("takes damaged code only if tree-sitter finds it sound", async () => {
    const parse = await loadParser(grammar);
    let taken = 0;
    fc.assert(
      fc.property(fc.constantFrom(...samples), fc.nat(120), fc.nat(12), (sample, at, cut) => {
        const text = sample.slice(0, at) + sample.slice(at + cut + 1);
        // The grammar lacks the first two forms, which are sound. The rules of a macro are not checked.
        if (text === sample || /<>|, ?\||macro_rules/.test(text) || !read(text)) return;
        taken++;
        expect(parse(text).incomplete, text).toBe(false);
      }),
      { seed: 1, numRuns: 2000 },
    );
    expect(taken).toBeGreaterThan(100);
  });
});
