import { expect, test } from "vitest";
import { factsFromServer } from "../src/symbols/facts.js";

test("a symbol that only a server knows shows no string value, commented-out code or credential", () => {
  const text = `// val old = "s"\n// Pays with sk_live_C.\nfun pay(key: String = env("s)") ?: """s""", tries: Int = 3) {}\n`;
  const location = { path: "a.kt", line: 3, column: 0, endLine: 3, endColumn: 80 };
  const symbols = [{ name: "pay", kind: "function", location, namePosition: { line: 3, column: 4 }, children: [] }];
  const { outline } = factsFromServer({ language: "kotlin", text, symbols, parsed: undefined });
  expect(outline.symbols).toMatchObject([
    { signature: "pay(key: String = env(…) ?: …, tries: Int = 3)", doc: "Pays with …." },
  ]);
});
