import { expect, test } from "vitest";
import { openProject, referencesOf } from "../project.js";

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");

test("every class of a long chain reaches the base's method, and may answer a call of the one that it overrides", async () => {
  const base = "class C0:\n    def base(self): self.run()\n    def run(self): pass\n";
  const chain = lines(199, (n) => `class C${n + 1}(C${n}):\n    def run(self): self.base()`);
  const references = await referencesOf({ "a.py": base + chain });
  expect(references["a.py:C0.base"]).toHaveLength(199);
  expect(references["a.py:C199.run"]).toEqual(["+1?"]);
});

test("a use behind more aliases than evaluation follows is possible", async () => {
  const references = await referencesOf({
    "a.py": `class A:\n    def run(self): pass\nv0 = A()\n${lines(300, (n) => `v${n + 1} = v${n}`)}`,
    "b.py": "from a import v300\nv300.run()\n",
  });
  expect(references["a.py:A.run"]).toEqual(["+1?"]);
});

test("a use of more definitions than a value holds is a reference or a possible use of each", async () => {
  const classes = lines(70, (n) => `export class C${n} { run() {} }`);
  const union = Array.from({ length: 70 }, (_, n) => `C${n}`).join(" | ");
  const references = await referencesOf({ "a.ts": `${classes}export function f(x: ${union}) { x.run(); }\n` });
  for (let n = 0; n < 70; n++) expect(references[`a.ts:C${n}.run`], `C${n}`).not.toEqual([]);
});

test.each([
  ["a.ts", "class A { run(): A { return this; } }\nfunction f(a: A) { a…; }", ".run()"],
  ["a.py", 'class A:\n    def run(self) -> "A": pass\ndef f(a: A): (a…)', ".run()"],
  ["a.go", "package a\ntype A struct{}\nfunc (a A) run() A { return a }\nfunc f(a A) { a… }", ".run()"],
  ["A.java", "class A { A run() { return this; }\nvoid f(A a) { a…; } }", ".run()"],
  ["A.cs", "class A { A run() => this;\nvoid f(A a) { a…; } }", ".run()"],
  ["a.cpp", "class A { A run() { return *this; } };\nvoid f(A a) { a…; }", ".run()"],
  ["a.php", "<?php class A { function run(): A {} }\nfunction f(A $a) { $a…; }", "->run()"],
  ["a.rb", "class A\n  def run = self\nend\nA.new…", ".run"],
  ["main.rs", "struct A; impl A { fn run(self) -> A { self } }\nfn f(a: A) { a…; }", ".run()"],
])("no call of a long chain is lost in %s", async (path, text, call) => {
  const { index } = await openProject({ [path]: `${text.replace("…", call.repeat(70))}\n` });
  const [{ refs }] = await index.find("run");
  expect(refs.count + refs.possible).toBeGreaterThanOrEqual(70);
});
