import { expect, test } from "vitest";
import { importsOf, referencesOf } from "../project.js";

test("requires go by the load path, or from the file", async () => {
  const imports = await importsOf({
    "bin/run.rb": `
      require "json"
      require "shop/cart"
      require_relative "../lib/shop"
      autoload :Tax, "shop/tax"
      require File.expand_path("../help", __FILE__)
    `,
    ...Object.fromEntries(
      ["bin/help", "lib/shop", "lib/shop/cart", "lib/shop/json", "lib/shop/tax"].map((it) => [`${it}.rb`, "\n"]),
    ),
  });
  expect(imports["bin/run.rb"]).toEqual(["bin/help.rb", "lib/shop.rb", "lib/shop/cart.rb", "lib/shop/tax.rb"]);
});

test("constants and calls resolve where they are certain, and are possible elsewhere", async () => {
  const references = await referencesOf({
    "base.rb": `
      module Shop
        class Base
          LIMIT = 1
          def save() = check
          def check; end
        end
      end
    `,
    "cart.rb": `
      module Shop
        class Cart < Base
          before :audit
          attr_writer :owner
          def initialize(save) = save
          def self.empty() = new(LIMIT)
          def check() = super
          def audit; end
          def add(item)
            save
            item.owner = 1
          end
          def unused; end
        end
      end
    `,
    "main.rb": "Shop::Cart.empty\nShop::Cart.new.add(1)\nCart\n",
  });
  expect(references).toMatchObject({
    "base.rb:Shop": ["+2?"],
    "cart.rb:Shop": ["+2?"],
    "base.rb:Shop::Base": ["cart.rb:2"],
    "base.rb:Shop::Base::LIMIT": ["cart.rb:6"],
    "base.rb:Shop::Base::save": ["cart.rb:10"],
    "base.rb:Shop::Base::check": ["base.rb:4", "cart.rb:7"],
    "cart.rb:Shop::Cart": ["main.rb:1", "main.rb:2", "+1?"],
    "cart.rb:Shop::Cart::initialize": ["cart.rb:6", "main.rb:2"],
    "cart.rb:Shop::Cart::empty": ["main.rb:1"],
    "cart.rb:Shop::Cart::check": ["+1?"],
    "cart.rb:Shop::Cart::audit": ["+1?"],
    "cart.rb:Shop::Cart::owner": ["+1?"],
    "cart.rb:Shop::Cart::add": ["main.rb:2"],
    "cart.rb:Shop::Cart::unused": [],
  });
});

test("a heredoc that is evaluated may use what it names", async () => {
  const references = await referencesOf({
    "a.rb": "def run; end\ndef idle; end\nclass_eval <<~X\n  run\nX\nputs <<~X\n  idle\nX\n",
  });
  expect(references).toEqual({ "a.rb:run": ["+1?"], "a.rb:idle": [] });
});

test("a class inherits from every part of a reopened base", async () => {
  const references = await referencesOf({
    "a.rb": "class Base\n  def run() = step\n  def step; end\nend\n",
    "b.rb": "class Base\n  def help; end\nend\n",
    "c.rb": "class Job < Base\n  def step() = help\nend\n",
  });
  expect(references).toMatchObject({ "b.rb:Base::help": ["c.rb:2"], "c.rb:Job::step": ["+1?"] });
});

test("a symbol or a string that spells a constant, or a string given to send, is a possible use", async () => {
  const references = await referencesOf({
    "a.rb": `
      module Shop
        class Cart; def self.empty; end; def pay; end; def drop; end; end
        class Item; end
        class Till; end
      end
      has_many :items, class_name: "Shop::Item"
      autoload :Till
      default "Cart.empty"
      cart.send("pay", "drop")
    `,
  });
  expect(references).toMatchObject({
    "a.rb:Shop::Item": ["+1?"],
    "a.rb:Shop::Till": ["+1?"],
    "a.rb:Shop::Cart::empty": ["+1?"],
    "a.rb:Shop::Cart::pay": ["+1?"],
    "a.rb:Shop::Cart::drop": [],
  });
});
