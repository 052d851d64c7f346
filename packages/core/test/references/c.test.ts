import { expect, test } from "vitest";
import { importsOf, referencesOf } from "../project.js";

test("an include is found beside the file, or else in the nearest folder that has it", async () => {
  const headers = [
    "app/own.h",
    "include/api.h",
    "lib/time.h",
    "lib/util.h",
    "app/sub/near.h",
    "far/near.h",
    "a/tie.h",
    "b/tie.h",
  ];
  const imports = await importsOf({
    "app/main.cpp": ['"own.h"', "<api.h>", "<time.h>", '"util.h"', '"near.h"', '"tie.h"']
      .map((it) => `#include ${it}\n`)
      .join(""),
    ...Object.fromEntries(headers.map((path) => [path, "int x;\n"])),
  });
  expect(imports["app/main.cpp"]).toEqual(["app/own.h", "app/sub/near.h", "include/api.h", "lib/util.h"]);
});

test("C: a use counts for a definition and its prototype, and not where a local hides it", async () => {
  const references = await referencesOf({
    "api.h": "#define LIMIT 3\nstruct cart { int size; };\nint add(int count);\nvoid nap(void);\nextern int count;\n",
    "api.c": "int count;\nstatic int help(void) {}\nint add(int count) { return help() + count; }\n",
    "unix.c": "void nap(void) {}\n",
    "windows.c": "void nap(void) {}\n",
    "main.c": `
      static int help(void) {}
      int main(struct cart *cart) {
        { int a, count = LIMIT; count++; }
        nap();
        return add(count) + cart->size;
      }
    `,
  });
  expect(references).toMatchObject({
    "api.h:LIMIT": ["main.c:3"],
    "api.h:cart": ["main.c:2"],
    "api.h:cart::size": ["+1?"],
    "api.h:add": ["main.c:5"],
    "api.c:add": ["main.c:5"],
    "api.c:count": ["main.c:5"],
    "api.c:help": ["api.c:3"],
    "main.c:help": [],
    "api.h:nap": ["main.c:4", "+1?"],
    "unix.c:nap": ["+1?"],
  });
});

test("C: a macro may stand for a field, or be given one", async () => {
  const references = await referencesOf({
    "a.c": "#define Len data.size\nstruct item { int link; };\nvoid f(struct item *a) { INSERT(a, link); a->Len++; }\n",
  });
  expect(references).toMatchObject({ "a.c:Len": ["+1?"], "a.c:item::link": ["+1?"] });
});

test("C++: names resolve through classes and namespaces, and overloads and virtual calls are possible", async () => {
  const references = await referencesOf({
    "cart.hpp": `
      namespace shop {
      struct Cart {
        Cart(int n);
        void add();
        void check();
        virtual void run();
        static int make();
      };
      struct Big : Cart { void run() override {} };
      void print(int a);
      void print(char a);
      }
      void check();
    `,
    "cart.cpp": "void shop::Cart::add() {\n  check();\n  run();\n  print(1);\n}\n",
    "main.cpp": "using namespace shop;\nint main() {\n  Cart cart(Cart::make());\n  cart.add();\n}\n",
  });
  expect(references).toMatchObject({
    "cart.hpp:shop::Cart::Cart": ["+2?"],
    "cart.hpp:shop::Cart::check": ["cart.cpp:2"],
    "cart.hpp:check": [],
    "cart.hpp:shop::Big::run": ["+1?"],
    "cart.hpp:shop::Cart::make": ["main.cpp:3"],
    "cart.hpp:shop::print": ["+1?"],
    "cart.cpp:shop::Cart::add": ["+1?"],
  });
});

test("C++: a using-declaration hides other things of its name, for as long as its block lasts", async () => {
  const references = await referencesOf({
    "lib.hpp": "namespace lib { bool Bool(); }\nstruct Bool {};\n",
    "main.cpp": `
      namespace {
      using ::lib::Bool;
      void a() { Bool(); }
      struct Own { void Bool() {} void b() { Bool(); } };
      }
      void c() { Bool(); }
      struct Box { void swap(Box &o) { using std::swap; swap(n, o.n); } };
    `,
  });
  expect(references).toMatchObject({
    "lib.hpp:lib::Bool": ["main.cpp:2", "main.cpp:3"],
    "lib.hpp:Bool": ["main.cpp:6"],
    "main.cpp:Own::Bool": ["main.cpp:4"],
    "main.cpp:Box::swap": ["+1?"],
  });
});

test("a local type and a source file's typedef stay where they are, and an opaque struct is possibly used", async () => {
  const references = await referencesOf({
    "api.h": "typedef struct lock lock;\n",
    "a.cc": "struct lock { int fd; };\nstruct State {};\ntypedef int Key;\nKey key;\n",
    "b.cc": "void f() {\n  struct State { int n; };\n  State state;\n  Key(1);\n}\n",
  });
  expect(references).toMatchObject({ "a.cc:lock": ["+1?"], "a.cc:State": [], "a.cc:Key": ["a.cc:4", "+1?"] });
});

test("C++: a forward declaration is no use, and a friend is one", async () => {
  const references = await referencesOf({
    "a.hpp": "class Cart {};\n",
    "b.hpp": "class Cart;\nclass Till { friend class Cart; };\n",
  });
  expect(references["a.hpp:Cart"]).toEqual(["b.hpp:2"]);
});

test("C++: `using enum` uses the enum, and brings its enumerators into its block", async () => {
  const references = await referencesOf({
    "col.hpp": "enum class Col { red, green };\nnamespace ui { enum class Size { big }; }\nint red;\nint help();\n",
    "main.cpp": `
      int paint(int green) {
        using enum Col;
        using enum ui::Size;
        return help(red, big);
      }
      int after() { return red; }
      struct Pen { using enum Col; int ink() { return green; } };
    `,
  });
  expect(references).toMatchObject({
    "col.hpp:Col": ["main.cpp:2", "main.cpp:7"],
    "col.hpp:Col::red": ["main.cpp:4"],
    "col.hpp:Col::green": ["main.cpp:7"],
    "col.hpp:ui::Size": ["main.cpp:3"],
    "col.hpp:ui::Size::big": ["main.cpp:4"],
    "col.hpp:red": ["main.cpp:6"],
    "col.hpp:help": ["main.cpp:4"],
  });
});

test("C++: an import uses its module and imports its file", async () => {
  const files = {
    "math.cppm": "export module math;\nexport import :ops;\nexport namespace math { using Real = double; }\n",
    "ops.ixx": "export module math:ops;\nexport int add(int, int);\n",
    "math.cpp": "module math;\nint add(int, int) { return 0; }\n",
    "old.h": "int module;\n",
    "main.cpp": 'import math;\nimport "old.h";\nimport std;\nmath::Real main() { return add(1, 2); }\n',
  };
  expect(await referencesOf(files)).toMatchObject({
    "ops.ixx:math:ops": ["math.cppm:2"],
    "math.cppm:math::Real": ["main.cpp:4"],
    "ops.ixx:add": ["main.cpp:4"],
    "old.h:module": [],
  });
  expect(await importsOf(files)).toMatchObject({
    "main.cpp": ["math.cppm", "old.h"],
    "math.cpp": ["math.cppm"],
    "math.cppm": ["ops.ixx"],
  });
});
