import fc from "fast-check";
import { expect, test } from "vitest";
import { Language, Parser } from "web-tree-sitter";
import { loadParser } from "../src/kit/tree-sitter/parser.js";
import { readWasm } from "../src/wasm-files.js";

const TYPESCRIPT = `/** é😀 */ export default abstract class A<T> extends B implements C { #a?: T; get b(): T { return this.#a!; } }
const { x, y: [z] } = f(\`a\${1}\`, /r/g, ${"1 + ".repeat(200)}1); // c\nnamespace N.M { export enum E { A = 1 } }\n`;
const SAMPLES = {
  python: `"""é😀"""\nimport a.b as c\n@d\nclass A(B, m=M):\n    # c\n    async def f(self, *a, b: int = 1) -> "A":
        return [x for x in f"{a!r}" if x is not None]${" ".repeat(300)}# far\nmatch x:\n    case [1, *r]: pass\n`,
  rust: `//! é😀\nuse a::{b as c, *};\n#[derive(X)] pub struct S<'a>(u8, &'a str);
impl<T> A for S<T> where T: B { /* c */ fn f(&self) -> u8 { m!(a, "b"); match x { S { a, .. } => 1 } } }\n`,
  "c-sharp": `// é😀\nnamespace A; [B] class C<T> : D { int E { get; } = 1; void F(T t) => G($"a{t?.H}", x => x); }\n`,
  go: `// é😀\npackage a\ntype T[K any] struct { *B; x, y []K }\nfunc (t *T[K]) f() { for i := range t.x { g(T{x: i}) } }\n`,
  java: `/** é😀 */ @A(b = 1) class C<T> extends D { int e[]; <U> U f(T... t) { return g(x -> x.y, new H() {}); } }\n`,
  php: `<b>é😀<?php namespace A; #[B] class C extends D { /* c */ function f(?E $e = 1) { return "a $e->b"; } } ?></b>`,
  ruby: `# é😀\nclass A < B\n  def self.f(a, b: 1) = g(<<~X) { |c| "#{c}" }\n    x\n  X\nend\n`,
  typescript: TYPESCRIPT,
  tsx: `${TYPESCRIPT}const e = <A.B c="d" {...f}>g</A.B>;\n`,
};

function fromCursor(cursor) {
  const { nodeType, currentFieldName, nodeIsNamed, startIndex, endIndex } = cursor;
  const children = [];
  if (cursor.gotoFirstChild()) {
    do children.push(fromCursor(cursor));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  return [nodeType, currentFieldName ?? undefined, nodeIsNamed, startIndex, endIndex, children];
}

const fromReader = (node) => [node.type, node.field, node.named, node.start, node.end, node.children.map(fromReader)];

test.each(Object.entries(SAMPLES))(
  "reads the %s tree that the cursor walks, broken or not",
  async (grammar, sample) => {
    const parse = await loadParser(grammar);
    const parser = new Parser().setLanguage(await Language.load(readWasm(`tree-sitter-${grammar}`)));
    fc.assert(
      fc.property(fc.nat(sample.length), fc.nat(20), (at, cut) => {
        const text = sample.slice(0, at) + sample.slice(at + cut);
        const tree = parser.parse(text);
        expect(fromReader(parse(text).root)).toEqual(fromCursor(tree.walk()));
        tree.delete();
      }),
      { seed: 1, numRuns: 60, examples: [[0, 0]] },
    );
  },
);
