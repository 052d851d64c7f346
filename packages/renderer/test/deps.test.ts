import { expect, test } from "vitest";
import { formatDeps } from "../src/index.js";
import { imports, times } from "./data.js";

const SHOP = imports(["main.py -> shop/cart.py", "shop/cart.py -> shop/tax.py", "shop/tax.py -> shop/cart.py"], {
  cycles: [{ members: ["shop/cart.py", "shop/tax.py"], example: ["shop/cart.py", "shop/tax.py", "shop/cart.py"] }],
});

test("text lists the imports and then the cycles", () => {
  expect(formatDeps(SHOP)).toMatchInlineSnapshot(`
    "main.py -> shop/cart.py
    shop/cart.py -> shop/tax.py
    shop/tax.py -> shop/cart.py
    cycle of 2 files: shop/cart.py -> shop/tax.py -> shop/cart.py"
  `);
  expect(formatDeps(SHOP, "text", true)).toBe("cycle of 2 files: shop/cart.py -> shop/tax.py -> shop/cart.py");
  expect(formatDeps(imports([]))).toBe("no imports\nno import cycles");
});

test("a diagram frames the files of a folder", () => {
  expect(formatDeps(SHOP, "mermaid")).toMatchInlineSnapshot(`
    "flowchart LR
      n0["main.py"]
      subgraph g1["shop/"]
        n1["cart.py"]
        n2["tax.py"]
      end
      n0 --> n1
      n1 --> n2
      n2 --> n1"
  `);
  expect(formatDeps(SHOP, "dot")).toMatchInlineSnapshot(`
    "digraph imports {
      rankdir=LR;
      node [shape=box];
      n0 [label="main.py"];
      subgraph cluster_1 {
        label="shop/";
        n1 [label="cart.py"];
        n2 [label="tax.py"];
      }
      n0 -> n1;
      n1 -> n2;
      n2 -> n1;
    }"
  `);
});

test("a name cannot break out of its label", () => {
  const answer = imports(['a"]&.py -> b.py']);
  expect(formatDeps(answer, "mermaid")).toContain('n0["a#34;#93;#38;.py"]');
  expect(formatDeps(answer, "dot")).toContain('n0 [label="a\\"]&amp;.py"];');
});

test("many files are summed up by folder", () => {
  const folders = [{ from: "web/", to: "shop/", imports: 201 }];
  const answer = imports(
    times(201, (n) => `web/${n}.py -> shop/${n}.py`),
    { folders },
  );
  expect(formatDeps(answer)).toMatchInlineSnapshot(`
    "web/ -> shop/ 201 imports
    … 201 imports between files; give a path, or ask for JSON
    no import cycles"
  `);
  expect(formatDeps(answer, "mermaid")).toMatchInlineSnapshot(`
    "flowchart LR
      n0["shop/#42;"]
      n1["web/#42;"]
      n1 -->|201| n0"
  `);
});

test("a diagram says how many edges it leaves out", () => {
  const edges = times(10, (from) => times(10, (to) => `a${from}.py -> b${to}.py`)).flat();
  const diagram = formatDeps(imports(edges), "mermaid");
  expect(diagram.match(/-->/g)).toHaveLength(80);
  expect(diagram).toContain("%% 20 lighter edges left out");
});
