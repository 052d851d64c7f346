import { expect, test } from "vitest";
import { importsOf, referencesOf } from "../project.js";

const FILES = {
  "src/Cart.php": `
    <?php namespace Shop;
    class Cart {
        const LIMIT = 1;
        public ?Cart $next;
        function __construct() {}
        function add(): static { return $this; }
        static function make() { return self::LIMIT; }
        function hook() {}
        function unused() {}
    }
    class Exception {}
    function total() {}
  `,
  "lib/help.php": "<?php function help() {} function on_start() {}",
  "app/main.php": `
    <?php namespace App;
    use Shop\\{Cart as Basket, function total};
    require dirname(__DIR__) . '/lib/help.php';
    function run(Basket $cart, Basket $changed) {
        $cart->next->add()
            ->add();
        $changed = HELP();
        $changed->add(total());
        $made = new basket();
        $made::make([$made, 'hook'], 'on_start', new \\Exception());
    }
  `,
};

test("a file imports what it includes, and the types that it names", async () => {
  expect((await importsOf(FILES))["app/main.php"]).toEqual(["lib/help.php", "src/Cart.php"]);
});

test("names resolve by namespace, and members by declared types", async () => {
  expect(await referencesOf(FILES)).toMatchObject({
    "src/Cart.php:Shop": ["app/main.php:2", "app/main.php:2"],
    "src/Cart.php:Cart::LIMIT": ["src/Cart.php:7"],
    "src/Cart.php:Cart::next": ["app/main.php:5"],
    "src/Cart.php:Cart::__construct": ["app/main.php:9", "+1?"],
    "src/Cart.php:Cart::add": ["app/main.php:5", "app/main.php:6", "+1?"],
    "src/Cart.php:Cart::make": ["app/main.php:10"],
    "src/Cart.php:Cart::hook": ["+1?"],
    "src/Cart.php:Cart::unused": [],
    "src/Cart.php:Exception": [],
    "src/Cart.php:total": ["app/main.php:2", "app/main.php:8"],
    "lib/help.php:help": ["app/main.php:7"],
    "lib/help.php:on_start": ["+1?"],
  });
});

test("letter case, a trait and a string leave no false zero", async () => {
  const references = await referencesOf({
    "a.php": `
      <?php
      class Base { const MAX = 1; public $size; function run() { $this->getSql(); $this->step(); } function getSQL() {} function step() {} }
      trait Fast { function step() {} }
      class Job extends Base { use Fast; function getsql() {} static function hook() {} }
      call(Job::class . '::hook', constant('Base::MAX'), array_column($jobs, 'size'));
    `,
  });
  expect(references["a.php:Base::getSQL"]).toEqual(["a.php:2"]);
  for (const name of ["Job::getsql", "Fast::step", "Job::hook", "Base::MAX", "Base::size"])
    expect(references[`a.php:${name}`], name).toEqual(["+1?"]);
});

test("a built name may mean any symbol that fits it", async () => {
  const references = await referencesOf({
    "a.php": `
      <?php
      class Api { function getSize() {} function set_size() {} function ping() {} function other() {} }
      function on_save_hook() {}
      function on_save() {}
      call('get' . ucfirst($it), $api->{"set_$it"}(), 'on_' . $it . '_hook', 'this:ping', 'oth' . $it . ' page');
    `,
  });
  for (const name of ["Api::getSize", "Api::set_size", "Api::ping", "on_save_hook"])
    expect(references[`a.php:${name}`], name).toEqual(["+1?"]);
  for (const name of ["Api::other", "on_save"]) expect(references[`a.php:${name}`], name).toEqual([]);
});

test("a Blade template may use the members, functions and classes that it names", async () => {
  const references = await referencesOf({
    "Cart.php": `
      <?php
      class Cart { const LIMIT = 3; public $items; function total() {} function unused() {} }
      function money($amount) {}`,
    "cart.blade.php": `
      @if (count($cart->items) > Cart::LIMIT)
        <b onclick="page.unused()">unused</b> {{ money($cart->total()) }}
      @endif`,
    "plain.php": "<p>money(1)</p>\n",
  });
  expect(references).toEqual({
    "Cart.php:Cart": ["+1?"],
    "Cart.php:Cart::LIMIT": ["+1?"],
    "Cart.php:Cart::items": ["+1?"],
    "Cart.php:Cart::total": ["+1?"],
    "Cart.php:Cart::unused": [],
    "Cart.php:money": ["+1?"],
  });
});

test("a loop assigns its variable, and not what it runs over", async () => {
  const references = await referencesOf({
    "a.php": `
      <?php class Bag { function size() {} }
      function f(Bag $all, Bag $one) {
          foreach ($all as $one) $one->size();
          $all->size();
      }
    `,
  });
  expect(references["a.php:Bag::size"]).toEqual(["a.php:4", "+1?"]);
});

test("a property that only the constructor sets has its value's type, a full name in a string resolves, and Pest's tests are symbols", async () => {
  const references = await referencesOf({
    "Oven.php": "<?php\nnamespace Shop;\nclass Oven { function bake() {} }\n",
    "Cook.php": `
      <?php
      class Cook {
        private $oven, $spare;
        function __construct(\\Shop\\Oven $oven) { $this->oven = $oven; $this->spare = $oven; }
        function go($other) { $this->oven->bake(); $this->spare = $other; $this->spare->bake(); }
      }
      route('Shop\\Oven@bake');
      it('bakes bread', function () {});
    `,
    "services.yaml": "services:\n  Shop\\Oven: ~\n",
  });
  expect(references).toMatchObject({
    "Oven.php:Oven": ["Cook.php:4", "Cook.php:7", "services.yaml:2"],
    "Oven.php:Oven::bake": ["Cook.php:5", "Cook.php:7", "+1?"],
    "Cook.php:bakes bread": [],
  });
});
