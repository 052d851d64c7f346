import { expect, test } from "vitest";
import { factsOf, outlineOf } from "./outline.js";

test("classes, modules, singleton classes, attributes and aliases, without values", async () => {
  const text = `
    module Shop
      # A cart. It holds items.
      class Store::Cart < Base
        LIMIT, KEY = 3, "secret"
        attr_reader :items, "owner"
        def add item, token: "secret" # why
          local = 1
        end # trailing
        class << self
          def empty() = new
        end
        private def self.[](id); end
        def total=(value); end
        alias put add
        define_method(:clear) do
        end
      end
      Point = Struct.new(:x) do
        def norm; end
      end
    end
    def main; end
  `;
  expect(await outlineOf("a.rb", text)).toEqual([
    "1-21 module Shop",
    "3-17 class Shop::Store::Cart < Base # A cart.",
    "4-4 constant Shop::Store::Cart::LIMIT",
    "4-4 constant Shop::Store::Cart::KEY",
    "5-5 field Shop::Store::Cart::items [attr_reader]",
    "5-5 field Shop::Store::Cart::owner [attr_reader]",
    "6-8 method Shop::Store::Cart::add(item, token: …)",
    "10-10 method Shop::Store::Cart::empty() [static]",
    "12-12 method Shop::Store::Cart::[](id) [static]",
    "13-13 method Shop::Store::Cart::total=(value)",
    "14-14 method Shop::Store::Cart::put [alias]",
    "15-16 method Shop::Store::Cart::clear",
    "18-20 class Shop::Point",
    "19-19 method Shop::Point::norm()",
    "22-22 function main()",
  ]);
});

test("private methods are not exported, and magic comments are not the file's documentation", async () => {
  const text = "# frozen_string_literal: true\n\n# Carts.\n\nclass A\ndef a; end\nprivate\ndef b; end\nend\n";
  const { outline } = await factsOf("a.rb", text);
  expect(outline.doc).toBe("Carts.");
  expect(outline.symbols.map(({ exported }) => exported)).toEqual([true, true, false]);
});

test("a broken file keeps what comes before the fault", async () => {
  const { outline } = await factsOf("a.rb", "def a; end\ndef b(\n");
  expect(outline).toMatchObject({
    partial: true,
    symbols: expect.arrayContaining([expect.objectContaining({ name: "a" })]),
  });
});

test("a name that starts with :: is not inside the module around it", async () => {
  const text = "module Shop\n  class ::Time\n    def late?; end\n  end\n  ::Store::LIMIT = 3\nend\n";
  const { outline } = await factsOf("a.rb", text);
  const names = outline.symbols.map(({ qualifiedName }) => qualifiedName);
  expect(names).toEqual(["Shop", "Time", "Time::late?", "Store::LIMIT"]);
});
