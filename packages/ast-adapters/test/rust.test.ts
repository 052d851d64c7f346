import { describe, expect, test } from "vitest";
import { factsOf, outlineOf } from "./outline.js";

const outline = (text) => outlineOf("lib.rs", text);
const isPartial = async (text) => (await factsOf("lib.rs", text)).outline.partial;

describe("symbols", () => {
  test("every kind of item, from its first attribute, and without values", async () => {
    const text = `
      /// A point. It has parts.
      #[derive(Debug)]
      pub struct Point<T> where T: Copy {
          /** Across. */
          #[serde(skip)]
          pub x: T, // trailing
      }
      enum Shape { Dot = 7, Line(#[from] u8), Box { width: u8 } }
      union Bits { word: u32 }
      pub trait Draw: Sized { type Pen; fn draw(&self); }
      type Id = u64;
      const TOKEN: &str = "secret";
      static mut COUNT: Option<Box<dyn Iterator<Item = u8>>> = None;
      const _: () = { struct Hidden; };
      pub async unsafe fn r#run(
          a: u8, // first
          b: /* second */ u8,
      ) -> u8 {
          fn local() {}
      }
      mod file;
      mod inline {
          //! Inner docs.
          fn helper() {}
      }
      extern "C" { fn abs(x: i32) -> i32; }
    `;
    expect(await outline(text)).toEqual([
      "2-7 struct Point<T> # A point.",
      "5-6 field Point::x: T # Across.",
      "8-8 enum Shape",
      "8-8 enum-member Shape::Dot",
      "8-8 enum-member Shape::Line(u8)",
      "8-8 enum-member Shape::Box",
      "8-8 field Shape::Box::width: u8",
      "9-9 union Bits",
      "9-9 field Bits::word: u32",
      "10-10 trait Draw: Sized",
      "10-10 type Draw::Pen",
      "10-10 method Draw::draw(&self)",
      "11-11 type Id = u64",
      "12-12 constant TOKEN: &str",
      "13-13 variable COUNT: Option<Box<dyn Iterator<Item = u8>>> [mut]",
      "15-20 function run(a: u8, b: u8) -> u8 [async, unsafe]",
      "19-19 function run::local()",
      "21-21 module file",
      "22-25 module inline # Inner docs.",
      "24-24 function inline::helper()",
      "26-26 function abs(x: i32) -> i32",
    ]);
    expect(await isPartial(text)).toBe(false);
  });

  test("methods are named by their type, and trait implementations are told apart", async () => {
    expect(
      await outline(`
        impl<T: Fn() -> u8> shop::Cart<T> { fn new() {} }
        impl<T> fmt::Debug for Cart<T> where for<'a> &'a T: Sized { fn fmt() {} }
        impl From<u8> for Cart<{ N + 1 }> { fn from() {} }
        impl Read for &File { fn read() {} }
        impl Sum for [u8] { const ZERO: u8 = 0; }
      `),
    ).toEqual([
      "1-1 method Cart::new()",
      "2-2 method Cart::fmt() [impl fmt::Debug]",
      "3-3 method Cart::from() [impl From<u8>]",
      "4-4 method File::read() [impl Read for &File]",
      "5-5 constant [u8]::ZERO: u8 [impl Sum]",
    ]);
  });

  test("items inside macro calls are found", async () => {
    const text = `
      cfg_rt! {
          #![feature = "rt"]
          impl Runtime { cfg_net! { fn listen() {} } }
      }
      cfg_if::cfg_if! { if #[cfg(unix)] { fn open() {} } else { fn open() {} } }
      thread_local!(static DEPTH: Cell<u8> = const { Cell::new(0) });
      lazy_static! { static ref NAMES: Vec<String> = load(); }
      bitflags! { struct Mode: u8 { const READ = 1; } }
      proptest! { fn holds(x in 0..9) {} }
    `;
    expect(await outline(text)).toEqual([
      "3-3 method Runtime::listen()",
      "5-5 function open()",
      "5-5 function open()",
      "6-6 variable DEPTH: Cell<u8>",
      "7-7 variable NAMES: Vec<String>",
      "8-8 struct Mode: u8",
      "8-8 constant Mode::READ",
      "9-9 function holds(x in 0..9)",
    ]);
    expect(await isPartial(text)).toBe(false);
  });

  test("nothing comes from templates, other macros, strings or comments", async () => {
    expect(
      await outline(`
        macro_rules! make { () => { fn made() {} }; }
        pub macro modern($a:expr) { fn made() {} }
        table!(fn key => 1, struct Row);
        fn real() { quote! { fn quoted() {} }; let _ = (r#"" } fn raw() {"#, '"', '}', b'\\''); }
        /* /* nested */ fn commented() {} */
      `),
    ).toEqual(["1-1 macro make", "2-2 macro modern", "4-4 function real()"]);
  });

  test("syntax that is newer than the grammar", async () => {
    const text = `
      pub const trait Zero {}
      impl<T: [const] Zero> const Zero for W<T> { default fn zero() {} }
      unsafe extern "C" { pub safe fn sqrt(x: f64); }
      trait Both = A + B;
      fn f(box A { b }: &(dyn 'a + C)) { g(T![const] , str![""], #[cold] |A { #[cfg(x)] b }| b) }
      type Wide<
          const N: usize,
      > = W<N>;
    `;
    expect(await outline(text)).toEqual([
      "1-1 trait Zero [const]",
      "2-2 method W::zero() [impl const Zero]",
      "3-3 function sqrt(x: f64)",
      "4-4 trait Both = A + B",
      "5-5 function f(box A { b }: &(dyn 'a + C))",
      "6-8 type Wide<const N: usize> = W<N>",
    ]);
    expect(await isPartial(text)).toBe(false);
  });

  test("what is exported", async () => {
    const { outline } = await factsOf(
      "lib.rs",
      "pub(crate) struct A { pub b: u8, c: u8 } impl A { fn d() {} } impl T for A { fn e() {} } #[macro_export] macro_rules! f {}",
    );
    expect(outline.symbols.filter((it) => it.exported).map((it) => it.name)).toEqual(["A", "b", "e", "f"]);
  });

  test("the file's doc, its mark of a generator, and columns after a comment", async () => {
    const { outline } = await factsOf("lib.rs", "// @generated\n//! Carts. And more.\n/* 🛒 */ fn f() {}\n// end");
    expect(outline).toMatchObject({ doc: "Carts.", generated: true, lines: 4, symbols: [{ nameColumn: 12, doc: "" }] });
    expect((await factsOf("lib.rs", "//! Copyright 2020\nfn f() {}")).outline.doc).toBe("");
  });
});

describe("damaged files", () => {
  test.each(["call(1,", "if x {", "let = ;", "}", 'let s = "open;', "x[(]"])("a body with %s", async (damage) => {
    const text = `
      impl Cart {
          fn broken(&self) {
              ${damage}
          }
          fn after(&self) {}
      }
      struct Last {
          field: u8,
      }
    `;
    expect(await outline(text)).toEqual([
      "2-4 method Cart::broken(&self)",
      "5-5 method Cart::after(&self)",
      "7-9 struct Last",
      "8-8 field Last::field: u8",
    ]);
    expect(await isPartial(text)).toBe(true);
  });

  test("half-typed items end before the next", async () => {
    expect(await outline("const A: u8 = 1\nfn half(a: u8\nfn open() {\n    work();\n\nfn last() {}\n")).toEqual([
      "1-1 constant A: u8",
      "2-2 function half(a: u8",
      "3-4 function open()",
      "6-6 function last()",
    ]);
  });

  test.each([
    ["brackets", `fn f() { ${"(".repeat(50_000)}${")".repeat(50_000)} }`],
    ["macro calls", `${"m! {".repeat(50_000)}${"}".repeat(50_000)}`],
    ["modules", `${"mod m {".repeat(20_000)}${"}".repeat(20_000)}`],
    ["method calls", `fn f() { x${".get()".repeat(50_000)}; m!(x${".get()".repeat(50_000)}); }`],
    ["assignments", `m!(${"a = b.c = ".repeat(50_000)});`],
    ["bounds", `impl<T: ${"A + ".repeat(20_000)}B> C for T {}`],
    ["path segments", `use ${"a::".repeat(20_000)}b;`],
  ])("thousands of nested %s", async (_, text) => {
    expect((await outline(`${text}\nfn last() {}\n`)).at(-1)).toBe("2-2 function last()");
  });
});

test("an item's head does not run on past the end of a damaged block", async () => {
  const text = "trait A { type B; const\nfn c(); fn &d) }\n";
  const { symbols } = (await factsOf("a.rs", text)).outline;
  expect(symbols.filter(({ name }) => name === "c").map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
    [2, 2],
  ]);
});
