import { describe, expect, test } from "vitest";
import { dedent } from "../../../ast-adapters/test/outline.js";
import { referencesOf } from "../project.js";

const SHOP = `
  class Cart:
      def add(self): pass
      def __enter__(self): return self
  class Other:
      def add(self): pass
  def make() -> Cart: pass
  def append(): pass
  level = 0
`;

/** The lines marked `# yes` are all the references to `target` in the text, and those marked `# maybe` are possible. */
async function check(target, text) {
  const code = dedent(text);
  const references = (await referencesOf({ "shop.py": SHOP, "a.py": code }))[target];
  const marked = (mark) => code.split("\n").flatMap((line, at) => (line.endsWith(mark) ? [`a.py:${at + 1}`] : []));
  const possible = marked("# maybe").length;
  const found = [...new Set(references.filter((place) => !place.startsWith("shop.py")))];
  expect(found).toEqual([...marked("# yes"), ...(possible > 0 ? [`+${possible}?`] : [])]);
}

describe("names", () => {
  test("constructing a class uses the __init__ that runs", async () => {
    const references = await referencesOf({
      "a.py": `
        class Base:
            def __init__(self): pass
            @classmethod
            def make(cls): return cls()
        class Plain(Base): pass
        class Own(Base):
            def __init__(self): pass
        Plain()
        INSTANCE = Own()
        INSTANCE()
        def build(module): return module.Thing()
      `,
    });
    expect(references["a.py:Base.__init__"]).toEqual(["a.py:4", "a.py:8"]);
    expect(references["a.py:Own.__init__"]).toEqual(["a.py:9"]);
  });

  test("a list's method is no use of a function with its name", () =>
    check(
      "shop.py:append",
      `
      from shop import append  # yes
      def f(unknown, typed: list[int]):
          items = []
          items.append(1)
          typed.append(1)
          list(unknown).append(1)
          unknown.append(1)  # maybe
          getattr(unknown, "append")  # maybe
      `,
    ));

  test("every kind of local hides an import", () =>
    check(
      "shop.py:make",
      `
      from shop import make  # yes
      def parameter(make=None): make()
      def default(make=make): pass  # yes
      def later():
          for i in x:
              if i: make()
              make = 1
      def managed():
          with x as (make, y): make()
      def caught():
          try: pass
          except E as make: make()
      def walrus():
          [(make := i) for i in x]
          make()
      def matched():
          match x:
              case {"a": [make, *_]}: make()
      def closure():
          def inner():
              nonlocal make
              make()
          make = 1
      def nested():
          def make(): pass
          make()
      def generic[make](a: make): pass
      [make for make in x]
      lambda make: make()
      f(make=1), "we make"  # make
      lambda: make()  # yes
      f"{make()!r}"  # yes
      f"{x:{make}}"  # yes
      `,
    ));

  test("a class's names are hidden from its methods and comprehensions", () =>
    check(
      "shop.py:make",
      `
      from shop import make  # yes
      class A:
          make = make  # yes
          b = make
          c = [i for i in make]
          d = [make for i in x]  # yes
          def f(self): make()  # yes
      class B:
          make: int
          other: make  # yes
      `,
    ));

  test("global reaches past an enclosing function", () =>
    check(
      "a.py:count",
      `
      count = 0
      count = 1  # yes
      def outer(count):
          count += 1
          def inner():
              global count  # yes
              count = 2  # yes
              return count  # yes
      `,
    ));

  test("a definition replaces the import that it extends", () =>
    check(
      "shop.py:Cart",
      `
      from shop import Cart  # yes
      class Cart(Cart): pass  # yes
      def f(): Cart()
      `,
    ));

  test("annotations, quoted or not, and __all__", () =>
    check(
      "shop.py:Cart",
      `
      from typing import TYPE_CHECKING, Annotated, Literal, cast
      if TYPE_CHECKING:
          from shop import Cart  # yes
      __all__ = ["Cart"]  # yes
      a: "Cart"  # yes
      b: "dict[str, 'Cart'] | None"  # yes
      c: Literal["Cart"]
      d: Annotated[int, "a Cart"]
      e = cast("Cart", x)  # yes
      Found = table["Cart"]
      type Carts = list[Cart]  # yes
      def local():
          from shop import Cart as C  # yes
          return C  # yes
      `,
    ));

  test("each overload and branch is a target", async () => {
    const references = await referencesOf({
      "a.py": "@overload\ndef f(a): ...\ndef f(): ...\nif x:\n  def g(): ...\nelse:\n  def g(): ...\nf(g)\n",
    });
    expect(Object.values(references)).toEqual([["a.py:8"], ["a.py:8"], ["a.py:8"], ["a.py:8"]]);
  });

  test("uses survive a syntax error", () =>
    check(
      "shop.py:Cart.add",
      `
      from shop import Cart
      def f(cart: Cart):
          x = g(1,
          try: pass
          except Cart as e: e.add()  # yes
          else:
              cart.add()  # yes
      `,
    ));
});

describe("members", () => {
  const checkAdd = (text) => check("shop.py:Cart.add", text);

  test("annotated receivers", () =>
    checkAdd(`
      import typing as t
      from collections.abc import Callable, Iterable
      from shop import Cart, Other
      T = t.TypeVar("T", bound=Cart)
      Carts = t.List[Cart]
      async def f(a: t.Optional[Cart], b: "Other | Cart", c: type[Cart], d: Iterable[Cart], e: dict[str, Cart],
                  g: Callable[[], Cart], h: tuple[Other, Cart], i: t.Any, j: T, k: Carts, m: t.Awaitable[Cart],
                  n: set[Cart], *rest: Cart):
          a.add()  # yes
          b.add()  # yes
          c().add()  # yes
          for x in d: x.add()  # yes
          [x.add() for _, x in enumerate(sorted(d))]  # yes
          e["k"].add()  # yes
          e.get("k").add()  # yes
          for key, value in e.items():
              value.add()  # yes
              key.add()  # maybe
          for key in e: key.add()  # maybe
          g().add()  # yes
          first, second = h
          first.add()
          second.add()  # yes
          i.add()  # maybe
          j.add()  # yes
          k[0].add()  # yes
          (await m).add()  # yes
          n.add(a)
          rest[0].add()  # yes
    `));

  test("constructors, results and assignments in order", () =>
    checkAdd(`
      import shop
      from contextlib import contextmanager
      def inferred(): return shop.Cart()
      @contextmanager
      def opened(): yield shop.Cart()
      def f(unknown):
          a = shop.Cart()
          a.add()  # yes
          a = shop.Other()
          a.add()
          a = unknown
          a.add()  # maybe
          b = None
          if unknown: b = shop.make()
          b.add()  # yes
          c = shop.Other()
          if unknown:
              c = shop.Cart()
              return
          c.add()
          inferred().add()  # yes
          with shop.Cart() as d, opened() as e:
              d.add()  # yes
              e.add()  # yes
    `));

  test("self, cls, super, fields and properties", () =>
    checkAdd(`
      from shop import Cart, make
      class Sub(Cart):
          def f(self): self.add()  # yes
          @classmethod
          def g(cls): cls().add()  # yes
          @staticmethod
          def h(self): self.add()  # maybe
      class Holder:
          declared: Cart
          def __init__(self, cart: Cart):
              self.cart = cart
              self.late = None
          def add(self):
              self.cart.add()  # yes
              self.declared.add()  # yes
              self.late.add()  # yes
              self.current.add()  # yes
              self.fixture.add()  # yes
              self.add()
          def set_up(self):
              self.late = self.fixture = make()
          @property
          def current(self): return self.cart
      class Override(Cart):
          def add(self):
              super().add()  # yes
              type(self).add(self)
    `));

  test("reading an attribute is no use of what it holds", () =>
    check(
      "shop.py:Cart",
      `
      import shop
      def pick(): return shop.Cart  # yes
      class A:
          def set_up(self): self.kind = pick()
          def f(self):
              local = self.kind
              local()
      `,
    ));

  test("isinstance and match narrow for as long as they hold", () =>
    checkAdd(`
      from shop import Cart
      def f(a, b, c, d):
          if isinstance(a, Cart) and a.add():  # yes
              a.add()  # yes
          else:
              a.add()  # maybe
          a.add()  # maybe
          if not isinstance(b, (int, Cart)):
              raise TypeError
          b.add()  # yes
          [x.add() for x in c if isinstance(x, Cart)]  # yes
          match d:
              case Cart() as e:
                  d.add()  # yes
                  e.add()  # yes
              case _:
                  d.add()  # maybe
          d.add()  # maybe
    `));

  test("a diamond follows the method resolution order", () =>
    check(
      "a.py:Right.f",
      `
      class Top:
          def f(self): pass
      class Left(Top): pass
      class Right(Top):
          def f(self): pass
      class Bottom(Left, Right): pass
      Bottom().f()  # yes
      `,
    ));
});
