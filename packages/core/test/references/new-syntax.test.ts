import { expect, test } from "vitest";
import { referencesOf } from "../project.js";

test("C#: collection expressions, params collections and extension blocks", async () => {
  const references = await referencesOf({
    "a.cs": `
      class Cart { public int Count; public static Cart Empty; }
      static class E {
        extension<T>(Cart cart) {
          public bool IsFull => cart.Count > 9;
          public void Fill(T item) {}
          public static Cart Make() => null;
          public void Unused() {}
        }
        extension(string text) { public int Words => 1; }
      }
      class T {}
      class Program {
        void Sum(params List<Cart> all) { all = [Cart.Empty, ..all]; }
        void Run(Cart cart, string text) { Sum(cart, cart); cart.Fill(cart.IsFull); Cart.Make(); _ = text.Words; }
      }
    `,
  });
  expect(references).toMatchObject({
    "a.cs:Cart.Count": ["a.cs:4"],
    "a.cs:Cart.Empty": ["a.cs:13"],
    "a.cs:Program.Sum": ["a.cs:14"],
    "a.cs:E.IsFull": ["+1?"],
    "a.cs:E.Fill": ["+1?"],
    "a.cs:E.Make": ["+1?"],
    "a.cs:E.Words": ["+1?"],
    "a.cs:E.Unused": [],
    "a.cs:T": [],
  });
});

test("C#: what an unreadable body names is a possible use, and other bodies count as ever", async () => {
  const references = await referencesOf({
    "a.cs": `
      class A {
        void Broken() {
          var x = new B { C = Named(1, ;
        }
        void Whole() { Called(); }
        void Named() {}
        void Called() {}
      }
    `,
  });
  expect(references).toMatchObject({ "a.cs:A.Named": ["+1?"], "a.cs:A.Called": ["a.cs:5"] });
});

test("Java: the members of a compact file see each other, and no other file sees them", async () => {
  const references = await referencesOf({
    "Main.java": `
      void main() { top(); top(1); this.top(s); new Box().open(); }
      String top() { return s; }
      void top(int n) {}
      void top(String text) {}
      String s = "x";
      class Box { void open() { top(); } }
    `,
    "Other.java": "class Other { Box box; }",
  });
  expect(references).toMatchObject({
    "Main.java:top": ["Main.java:1", "Main.java:6"],
    "Main.java:top@3": ["Main.java:1"],
    "Main.java:top@4": ["Main.java:1"],
    "Main.java:s": ["Main.java:1", "Main.java:2"],
    "Main.java:Box": ["Main.java:1"],
    "Main.java:Box.open": ["Main.java:1"],
  });
});

test("Java: late constructor calls, record patterns and module imports", async () => {
  const references = await referencesOf({
    "Shape.java": `
      interface Shape {
        record Dot() {}
        record Box(Base base) {}
        record Line(int n) {}
      }
    `,
    "Base.java": "class Base { Base(int n) {} void run() {} }",
    "lib/Tool.java": "package lib; public class Tool {}",
    "A.java": `
      import module shop.lib;
      class A extends Base {
        A(int n) { check(); super(n); }
        A() { check(); this(1); }
        static void check() {}
        void f(Shape shape, Tool tool) {
          if (shape instanceof Shape.Box(Base base)) base.run();
          switch (shape) { case Shape.Line _, Shape.Dot() -> {} }
        }
      }
    `,
    "B.java": "class B { void f(Shape shape) { switch (shape) { case Shape.Dot() -> {} } } }",
  });
  expect(references).toMatchObject({
    "Base.java:Base.Base": ["A.java:3"],
    "A.java:A.A": ["A.java:4"],
    "A.java:A.check": ["A.java:3", "A.java:4"],
    "Base.java:Base.run": ["A.java:7"],
    "Shape.java:Shape.Box": ["A.java:7"],
    "Shape.java:Shape.Line": ["A.java:8"],
    "Shape.java:Shape.Dot": ["A.java:8", "B.java:1"],
    "lib/Tool.java:Tool": ["+1?"],
  });
});

test("Go: new takes a value", async () => {
  const references = await referencesOf({
    "a.go": `
      package a
      type T struct{ N int }
      func build() T { return T{} }
      var limit = 1
      func f(t T) {
        _ = new(build()).N
        _, _ = new(limit), new(t.N)
      }
    `,
  });
  expect(references).toMatchObject({
    "a.go:build": ["a.go:6"],
    "a.go:limit": ["a.go:7"],
    "a.go:T.N": ["a.go:6", "a.go:7"],
  });
});

test("PHP and Ruby: the code in and after new syntax counts", async () => {
  const references = await referencesOf({
    "a.php": `
      <?php class Item { function price() {} }
      class Cart {
        function __construct(public private(set) Item $item) {}
        function total() { (void) $this->item->price(); }
      }
    `,
    "a.rb": `
      class Log
        def say(text) = write text, level
        def write(text, level); end
        def level; end
      end
    `,
  });
  expect(references).toMatchObject({
    "a.php:Cart::item": ["a.php:4"],
    "a.php:Item::price": ["a.php:4"],
    "a.rb:Log::write": ["a.rb:2"],
    "a.rb:Log::level": ["a.rb:2"],
  });
});
