import { expect, test } from "vitest";
import { openProject, referencesOf } from "../project.js";

test("Python: a def inside a function is a symbol that only its own scope can use", async () => {
  const references = await referencesOf({
    "app.py": `
      def load(): pass
      def create(app):
          @app.get("/orders")
          def orders():
              return check(load())
          if app:
              def check(it):
                  def load(): pass
                  return load
          alias = check
          alias()
          class Local:
              def method(self): pass
      def other(app):
          app.orders(); create.check; check()
    `,
  });
  expect(references).toEqual({
    "app.py:load": ["app.py:5"],
    "app.py:create": ["app.py:15"],
    "app.py:create.orders": [],
    "app.py:create.check": ["app.py:5", "app.py:10"],
    "app.py:create.check.load": ["app.py:9"],
    "app.py:other": [],
  });
});

test("Rust: an inner fn can be used above its definition, and a variable hides it", async () => {
  const references = await referencesOf({
    "lib.rs": `
      pub struct Cart;
      impl Cart { pub fn add(&self) {} }
      fn make() {}
      pub fn run() {
          make().add();
          fn make() -> Cart { make() }
          let alias = make;
          alias();
          let make = 1;
          println!("{}", make);
      }
    `,
  });
  expect(references).toMatchObject({
    "lib.rs:make": [],
    "lib.rs:run::make": ["lib.rs:5", "lib.rs:6", "lib.rs:7"],
    "lib.rs:Cart::add": ["lib.rs:5"],
  });
});

test("C#: a local function hides a method in its block, and top-level statements have their own", async () => {
  const references = await referencesOf({
    "Program.cs": `
      Start();
      void Start() {}
      class Till {
        void Sum() {}
        void Start() {}
        void Pay() {
          Sum();
          Till Sum() => this;
          Sum().Start();
        }
        void Close() { Sum(); Start(); }
      }
    `,
  });
  expect(references).toMatchObject({
    "Program.cs:Start": ["Program.cs:1"],
    "Program.cs:Till.Sum": ["Program.cs:11"],
    "Program.cs:Till.Pay.Sum": ["Program.cs:7", "Program.cs:9"],
    "Program.cs:Till.Start": ["Program.cs:9", "Program.cs:11"],
  });
});

test("Go: named function literals and subtests are symbols, and other locals are not", async () => {
  const references = await referencesOf({
    "cart_test.go": `
      package shop
      import "testing"
      type Cart struct{}
      func (Cart) Run(name string, f func()) {}
      func TestCart(t *testing.T) {
        size, fresh := 1, func() Cart { return Cart{} }
        alias := fresh
        alias()
        t.Run("adds an item", func(t *testing.T) {
          var check = func() {}
          fresh().Run("no test", check)
          t.Run(t.Name(), nil)
        })
      }
    `,
  });
  expect(references).toEqual({
    "cart_test.go:Cart": expect.any(Array),
    "cart_test.go:Cart.Run": expect.arrayContaining(["cart_test.go:11"]),
    "cart_test.go:TestCart": [],
    "cart_test.go:TestCart.fresh": ["cart_test.go:7", "cart_test.go:11"],
    "cart_test.go:TestCart.adds an item": [],
    "cart_test.go:TestCart.adds an item.check": ["cart_test.go:11"],
  });
});

test("a nested function has its own range, signature and summary", async () => {
  const { symbols } = await openProject({
    "a.rs": "fn f() {\n  /// Halves.\n  #[inline]\n  const fn half<T>(n: T) -> T where T: Copy {\n    n\n  }\n}\n",
    "a_test.go":
      'package a\nfunc f(t *testing.T) {\n  g := func(n int) int {\n    return n\n  }\n  t.Run("x y", nil)\n}\n',
  });
  expect(await symbols()).toMatchInlineSnapshot(`
    [
      "a.rs:1-7 file rust",
      "a.rs:1-7 function f() refs~0",
      "a.rs:4-6 function f::half<T>(n: T) -> T [const] refs~0 # Halves.",
      "a_test.go:1-7 file go",
      "a_test.go:2-7 function f(t *testing.T) refs~0",
      "a_test.go:3-5 function f.g(n int) int refs~0",
      "a_test.go:6-6 test f.x y [entry: test] refs~0",
    ]
  `);
});
