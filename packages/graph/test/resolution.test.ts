import { describe, expect, test } from "vitest";
import { openGraph, usesIn } from "./project.js";

const cart = "class Cart; def Cart.add";

describe("names", () => {
  test("a use reaches the symbol that its module binds, and not a namesake", async () => {
    expect(await usesIn({ a: "def f", b: "def f; use f", c: "use @a.f; use @a.f" })).toEqual([
      "a f <- c:1 c:2",
      "b f <- b:2",
    ]);
  });

  test("a re-export leads to the definition under any name", async () => {
    expect(await usesIn({ a: "def f", b: "bind g = @a.f", c: "use @b.g" })).toEqual(["a f <- c:1"]);
  });

  test("a value is followed through variables, calls and constructors", async () => {
    const make = "def make -> @cart.Cart(); var shared = make()";
    expect(await usesIn({ cart, make, shop: "use @make.shared.add" })).toEqual(["cart Cart.add <- shop:1"]);
  });

  test("the nearest base supplies a member, and a shared base comes last", async () => {
    const a = "class Top; def Top.run; class Left < Top; class Right < Top; def Right.run; class Both < Left, Right";
    expect(await usesIn({ a, b: "use @a.Both().run" })).toEqual(["a Right.run <- b:1"]);
  });

  test("a static member is certain only through its type", async () => {
    const a = "class A; static def A.make; use A.make; use A().make";
    expect(await usesIn({ a })).toEqual(["a A.make <- a:3 a:4?"]);
  });

  test("a global is the file's own, or that of the only file that binds it", async () => {
    const sources = { a: "global def f; global def g; use $g", b: "global def g", c: "use $f; use $g" };
    expect(await usesIn(sources)).toEqual(["a f <- c:1", "a g <- a:3"]);
  });
});

describe("stars", () => {
  test("a name passes through a chain of stars, unless it is private or bound on the way", async () => {
    const sources = { a: "def f; def g; private def h", b: "star @a; def g", c: "star @b" };
    expect(await usesIn({ ...sources, d: "use @c.f; use @c.g; use @c.h" })).toEqual(["a f <- d:1", "b g <- d:2"]);
  });

  test("several stars all supply a name, unless the later hides the earlier", async () => {
    const sources = { a: "def f", b: "def f", both: "star @a; star @b", last: "star @a; hiding star @b" };
    expect(await usesIn({ ...sources, user: "use @both.f; use @last.f" })).toEqual([
      "a f <- user:1",
      "b f <- user:1 user:2",
    ]);
  });
});

describe("extensions", () => {
  test("a member that another file adds is found on the type and its subtypes", async () => {
    const more = "def clear; extend @cart.Cart with clear";
    const shop = "class Big < @cart.Cart; use @cart.Cart().clear; use Big().clear";
    expect(await usesIn({ cart, more, shop })).toEqual(["more clear <- shop:2 shop:3"]);
  });

  test("the type's own member wins", async () => {
    const more = "def add; extend @cart.Cart with add; use @cart.Cart().add";
    expect(await usesIn({ cart, more })).toEqual(["cart Cart.add <- more:3"]);
  });
});

describe("overloads", () => {
  const types = "class Pet; class Cat < Pet; class Car";
  const vet = "class Vet; def Vet.see(@types.Pet); def Vet.see(@types.Cat); def Vet.see(@types.Car)";

  test.each([
    ["@types.Pet()", [0, 1, 0, 0], [0, 0, 0, 0]],
    ["@types.Cat()", [0, 0, 1, 0], [0, 0, 0, 0]],
    ["@types.Car()", [0, 0, 0, 1], [0, 0, 0, 0]],
    ["?", [0, 0, 0, 0], [0, 1, 1, 1]],
  ])("the argument %s chooses the most specific that fits, or none", async (argument, counts, possible) => {
    const { graph, update } = openGraph();
    await update({ types, vet, visit: `use @vet.Vet().see[${argument}]` });
    expect(graph.usageOf("vet")).toMatchObject({ counts, possible });
  });
});

describe("possible uses", () => {
  test("a member of an unknown value may be any member of that name in the same family", async () => {
    const sources = { cart, "cart~other": cart, set: "class Set; def Set.add; def Set.has", shop: "use ?.add" };
    expect(await usesIn(sources)).toEqual(["cart Cart.add <- shop:1?", "set Set.add <- shop:1?"]);
  });

  test("what comes from outside the project is no use, and what comes from a lost module may be", async () => {
    expect(await usesIn({ cart, shop: "use @outside.Cart.add; use @lost.make().add" })).toEqual([
      "cart Cart.add <- shop:2?",
    ]);
  });

  test("a use of a member may run its override", async () => {
    const { graph, update, uses } = openGraph();
    await update({ cart, big: "class Big < @cart.Cart; def Big.add", shop: "use @cart.Cart().add" });
    expect(uses()).toEqual(["big Big.add <- shop:1?", "cart Cart.add <- shop:1"]);
    expect(graph.overriddenBy({ path: "big", position: 1 })).toEqual([{ path: "cart", position: 1 }]);
  });
});

describe("definitions that lead back to themselves", () => {
  test("stars", async () => {
    const sources = { a: "star @b; def f", b: "star @a; def g", c: "use @a.g; use @b.f; use @a.none" };
    expect(await usesIn(sources)).toEqual(["a f <- c:2", "b g <- c:1"]);
  });

  test("bases", async () => {
    expect(await usesIn({ a: "class A < B; class B < A; def B.run; use A().run" })).toEqual(["a B.run <- a:4"]);
  });

  test("variables", async () => {
    expect(await usesIn({ cart, a: "var x = @b.y; use x.add", b: "var y = @a.x" })).toEqual(["cart Cart.add <- a:2?"]);
  });
});

test("a use from another file ranks above one from a test, and that above one from the same file", async () => {
  const { graph, update } = openGraph();
  await update({ a: "def f; def g; def h; def unused; use h", b: "use @a.f", "tests/a": "use @a.g" });
  const [f, g, h, unused] = graph.usageOf("a").ranks;
  expect([f > g, g > h, h > unused]).toEqual([true, true, true]);
});
