import { expect, test } from "vitest";
import { referencesOf } from "../project.js";

const TYPES = `
  pub struct Item { pub next: Option<Box<Item>> }
  impl Item {
      pub fn new() -> Self { todo!() }
      pub fn ship(&self) {}
      pub fn push(&self) {}
  }
  pub struct Decoy;
  impl Decoy { pub fn ship(&self) {} }
  pub struct Pair(pub Decoy, pub Item);
  pub enum Slot { Tuple(Item), Named { item: Item } }
  pub type Alias = Item;
  pub type Parsed<T> = Result<T, ()>;
  pub fn load() -> std::io::Result<Vec<Item>> { todo!() }
  pub async fn fetch() -> Option<Item> { todo!() }
  pub fn both() -> (Decoy, Item) { todo!() }
`;

const referencesWith = (code) =>
  referencesOf({
    "lib.rs": `mod types; use types::*; use std::{cell::*, pin::Pin, sync::{Arc, Mutex}};\n${code}`,
    "types.rs": TYPES,
  });

test("receivers whose type is declared or plain to see", async () => {
  const lines = [
    "fn f(a: &mut Item) { a.ship() }",
    "fn f() { let a = Item::new(); let b = &a; b.clone().ship() }",
    "fn f() { Item { next: None }.ship() }",
    "fn f(a: Alias) { a.ship() }",
    "fn f(a: Item) { Item::ship(&a) }",
    "fn f(a: Pin<Arc<Item>>) { a.ship() }",
    "fn f() { Arc::new(Item::default()).ship() }",
    "fn f(a: Item) { if let Some(b) = &a.next { b.ship() } }",
    "fn f(a: Item) { a.next.as_ref().unwrap().ship() }",
    "fn f(a: Item) { a.next.map(|b| b.ship()); }",
    "fn f() { for a in load()? { a.ship() } }",
    "fn f() { for (_, a) in load()?.iter().enumerate() { a.ship() } }",
    "fn f(a: &[Item]) { a[0].ship() }",
    "fn f(a: HashMap<Decoy, Item>) { a.get(&k)?.ship() }",
    "async fn f() { let Some(a) = fetch().await else { return }; a.ship() }",
    "fn f(a: Arc<Mutex<Item>>) { a.lock().unwrap().ship() }",
    "fn f(a: RefCell<Item>) { a.borrow_mut().ship() }",
    "fn f(a: *const Item) { (*a).ship() }",
    "fn f() { let (_, a) = both(); a.ship() }",
    "fn f() { both().1.ship() }",
    "fn f(a: Pair) { a.1.ship() }",
    "fn f(a: Slot) { match a { Slot::Tuple(b) => b.ship(), _ => {} } }",
    "fn f(Slot::Named { item }: Slot) { item.ship() }",
    "fn f(make: impl Fn() -> Item) { make().ship() }",
    "fn f<I>(a: I) where I: Iterator<Item = Item> { a.last()?.ship() }",
    'fn f(a: Item) { assert_eq!(1, a.next.unwrap().ship(), "{}", 2) }',
    "fn f() { select! { a = fetch() => a?.ship() } }",
    "fn each<F: Fn(&Decoy, &Item)>(n: u8, f: F) {} fn f() { each(1, |_, a| a.ship()) }",
    "thread_local!(static LAST: Item = todo!()); fn f() { LAST.with(|a| a.ship()) }",
    "fn f(a: impl AsRef<Item>) { a.as_ref().ship() }",
    "fn f() { vec![Item::new()].pop()?.ship() }",
  ];
  const references = await referencesWith(lines.join("\n"));
  expect(references["types.rs:Item::ship"]).toEqual(lines.map((_, at) => `lib.rs:${at + 2}`));
  expect(references["types.rs:Decoy::ship"]).toEqual([]);
});

test("an unknown receiver is possible, and a standard container is not even that", async () => {
  const references = await referencesWith(
    "fn f(a: Vec<Item>) { outside::make().ship(); a.push(); let b = Vec::new(); b.push(); }",
  );
  expect(references).toMatchObject({
    "types.rs:Item::ship": ["+1?"],
    "types.rs:Decoy::ship": ["+1?"],
    "types.rs:Item::push": [],
  });
});

test("locals, parameters and inner items shadow", async () => {
  const references = await referencesWith(
    [
      "fn f(load: u8) { load; m!(load); }",
      "fn f() { load(); fn load() {} }",
      "fn f<Pair>(a: Pair) { m!(|load| load, { let both = 1; both }); }",
      "fn f() { if let Some(load) = x { load } match x { load => load } /* load() */ }",
      "fn f() { let load = load(); load; }",
      "fn f() { matches!(x, Some(load) if load > 1); m!(Err(both) => both); }",
    ].join("\n"),
  );
  expect(references).toMatchObject({ "types.rs:load": ["lib.rs:6"], "types.rs:both": [], "types.rs:Pair": [] });
});

test("Self, fields and format arguments", async () => {
  const references = await referencesOf({
    "lib.rs": `
      const LIMIT: u8 = 1;
      struct Cart { len: u8 }
      impl Cart {
          fn len(&self) -> u8 { self.len }
          fn new(len: u8) -> Self { Self { len } }
          fn run() { Self::new(1).len(); }
          fn show() { println!("{LIMIT:?}"); }
          fn hide() { println!("{{LIMIT}} LIMIT"); }
      }
    `,
  });
  expect(references).toMatchObject({
    "lib.rs:LIMIT": ["lib.rs:7"],
    "lib.rs:Cart::len": ["lib.rs:4", "lib.rs:5"],
    "lib.rs:Cart::len@4": ["lib.rs:6"],
    "lib.rs:Cart::new": ["lib.rs:6"],
  });
});

test("traits: bounds, defaults, blanket implementations and Deref", async () => {
  const references = await referencesOf({
    "lib.rs": `
      trait Read { fn read(&self); fn all(&self) {} }
      trait ReadExt: Read { fn line(&self) {} }
      impl<T: Read> ReadExt for T {}
      struct File;
      impl Read for File { fn read(&self) {} }
      struct Handle;
      impl std::ops::Deref for Handle { type Target = File; }
      fn f<R: Read + Send>(a: R) { a.read() }
      fn f(a: Box<dyn ReadExt>) { a.read() }
      fn f(a: File) { a.read() }
      fn f(a: File) { a.all(); a.line() }
      fn f(a: Handle) { a.read() }
      trait Shout { fn shout(&self); }
      fn f(a: &str) { a.shout() }
      impl From<u8> for File { fn from() {} }
      impl From<u16> for File { fn from() {} }
      fn f() { File::from(1).all() }
      struct Take<'a, R> { inner: &'a mut R }
      impl<T: Read> Take<'_, T> { fn f(&self) { self.inner.all() } }
    `,
  });
  expect(references).toMatchObject({
    "lib.rs:Read::read": ["lib.rs:8", "lib.rs:9"],
    "lib.rs:File::read": ["lib.rs:10", "lib.rs:12", "+2?"],
    "lib.rs:Read::all": ["lib.rs:11", "lib.rs:17", "lib.rs:19"],
    "lib.rs:ReadExt::line": ["lib.rs:11"],
    "lib.rs:Shout::shout": ["+1?"],
    "lib.rs:File::from": ["+1?"],
  });
});

test("an attribute's values are code, and its options and the item's own fields are not", async () => {
  const references = await referencesOf({
    "lib.rs": `
      const JOBS: u8 = 4;
      fn parse() {} fn long() {} fn size() {} fn usual() {} fn about() {}
      struct User;
      #[command(about = about(), belongs_to(User))]
      struct Args {
          #[arg(long, value_parser = parse)]
          size: u64,
          #[cfg_attr(feature = "cli", arg(default_value_t = JOBS + 1, count = size))]
          #[serde(default = "usual")]
          jobs: u8,
      }
    `,
  });
  expect(references).toMatchObject({
    "lib.rs:about": ["lib.rs:4"],
    "lib.rs:User": ["lib.rs:4"],
    "lib.rs:parse": ["lib.rs:6"],
    "lib.rs:JOBS": ["lib.rs:8"],
    "lib.rs:usual": ["+1?"],
    "lib.rs:long": [],
    "lib.rs:size": [],
  });
});

test("in a block, a glob of the project hides the module's names, and an outside one does not", async () => {
  const references = await referencesOf({
    "lib.rs": `
      fn helper() {}
      mod inner { pub fn helper() {} }
      fn f() { use std::cmp::Ordering::*; helper(); }
      fn g() { use std::cmp::Ordering::*; use inner::*; helper(); }
    `,
  });
  expect(references).toMatchObject({ "lib.rs:helper": ["lib.rs:3"], "lib.rs:inner::helper": ["lib.rs:4"] });
});
