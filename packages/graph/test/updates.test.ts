import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openGraph, usesIn } from "./project.js";

const SHOP = { cart: "class Cart; def Cart.add", shop: "use @cart.Cart().add", tax: "def rate; use rate" };

describe("an edit", () => {
  test.each([
    ["of nothing", {}, 0],
    ["that only moves lines", { cart: "; class Cart; def Cart.add" }, 1],
    ["of what a file offers", { cart: "class Cart; def Cart.put" }, 2],
    ["that extends a type", { tax: "def clear; extend @cart.Cart with clear" }, 2],
  ])("%s resolves only the files that it can affect", async (_, edit, resolved) => {
    const { update } = openGraph();
    expect(await update(SHOP)).toBe(3);
    expect(await update({ ...SHOP, ...edit })).toBe(resolved);
  });

  test("gives a new revision only to the files whose usage changes", async () => {
    const { graph, update } = openGraph();
    await update(SHOP);
    const [cart, tax] = [graph.revisionOf("cart"), graph.revisionOf("tax")];
    await update({ ...SHOP, shop: "use @cart.Cart" });
    expect(graph.revisionOf("cart")).not.toBe(cart);
    expect(graph.revisionOf("tax")).toBe(tax);
  });
});

test("a saved graph answers in another process without resolving anything", async () => {
  const first = openGraph();
  await first.update(SHOP);
  expect(first.graph.isSaved).toBe(false);
  first.graph.save();
  expect(first.graph.isSaved).toBe(true);

  const second = openGraph(first.stored);
  expect(await second.update(SHOP)).toBe(0);
  expect(second.uses()).toEqual(["cart Cart.add <- shop:1", "tax rate <- tax:2"]);
  expect(await second.update({ ...SHOP, tax: "def rate" })).toBe(1);
});

test("after any edits, with or without saving between them, the graph equals a new one", async () => {
  const path = fc.constantFrom("a", "b", "c");
  const statement = fc
    .tuple(
      fc.constantFrom(
        ...["def f", "def f -> @M.A()", "def A.run", "global def g", "var v = @M.f()", "bind f = @M.f"],
        ...["star @M", "class B < @M.A", "def run; extend @M.A with run", "import @M"],
        ...["use @M.f", "use @M.A().run", "use @M.B().run", "use @M.v.run", "use $g", "use ?.run"],
      ),
      path,
    )
    .map(([text, module]) => text.replace("@M", `@${module}`));
  const text = fc.array(statement, { minLength: 2, maxLength: 6 }).map((lines) => ["class A", ...lines].join("; "));
  const edits = fc.array(fc.tuple(path, fc.option(text), fc.boolean()), { minLength: 8, maxLength: 12 });
  const property = fc.asyncProperty(edits, async (steps) => {
    const sources = {};
    let open = openGraph();
    for (const [edited, content, reopen] of steps) {
      if (content === null) delete sources[edited];
      else sources[edited] = content;
      await open.update({ ...sources });
      expect(open.uses()).toEqual(await usesIn(sources));
      // Only the records that `save` names are kept.
      if (reopen) open = openGraph(new Map([...open.graph.save()].map((key) => [key, open.stored.get(key)])));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

describe("a fault in one file", () => {
  const broken = { ...SHOP, shop: "use @cart.Cart().add; use @throws.x" };

  test("ends the update of a project that does not describe faults", async () => {
    await expect(openGraph().update(broken)).rejects.toThrow("the resolver failed");
  });

  test("otherwise makes that file's uses possible ones, until it is mended", async () => {
    const { graph, update, uses } = openGraph();
    await update(broken, { describeFault: (error) => error.message });
    expect([...graph.faults()]).toEqual([["shop", "the resolver failed"]]);
    expect(graph.usageOf("shop").unresolved).toBe(true);
    expect(uses()).toEqual(["cart Cart.add <- shop:1?", "tax rate <- tax:2"]);

    await update(SHOP);
    expect(graph.faults().size).toBe(0);
    expect(uses()).toEqual(await usesIn(SHOP));
  });
});
