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
    "api.h:cart::size": ["main.c:5"],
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

test("C++: names resolve through classes and namespaces, and overloads and overrides are possible", async () => {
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
    "cart.cpp:shop::Cart::add": ["main.cpp:4"],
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

test("C: a function whose head a macro writes is named by the macro's argument", async () => {
  const references = await referencesOf({
    "a.c":
      "#define COMMAND(name) int name(int argc)\nCOMMAND(show_help) { return argc; }\nint main() { show_help(0); }\n",
  });
  expect(references).toEqual({ "a.c:COMMAND": ["a.c:2"], "a.c:show_help": ["+1?"], "a.c:main": [] });
});

const EMITTERS = `
  struct Audit { void emit() {} };
  struct Stats {
    static Stats& get();
    void emit() {}
    Stats* next;
    auto last() -> Stats*;
  };
  using Handle = std::shared_ptr<Stats>;
  template <class T> struct Box { T* operator->(); T take(); void emit() {} };
`;

test.each([
  "void f() { Stats::get().emit(); }",
  "void f(const Stats& a) { a.next->last()->emit(); }",
  "void f(Handle a) { a.get()->emit(); }",
  "void f(Stats* a) { (*a).emit(); }",
  "void f(void* a) { static_cast<Stats*>(a)->emit(); }",
  "void f(void* a) { ((Stats*)a)->emit(); }",
  "void f() { Stats a(b); a.emit(); }",
  "void f() { Stats a[2]; a[1].emit(); }",
  "void f() { std::unique_ptr<Stats> a(make()); a->emit(); }",
  "void f() { auto a = std::make_unique<Stats>(); a->emit(); }",
  "void f() { auto* a = new Stats; a->emit(); }",
  "void f() { auto& a = Stats::get(); a.emit(); }",
  "void f(std::vector<Stats*> all) { for (auto a : all) a->emit(); }",
  "namespace n { struct A { Stats own; }; } using n::A; void f(A a) { a.own.emit(); }",
  "struct Fixture { Stats own; }; TEST_F(Fixture, Emits) { own.emit(); }",
  "void f(Audit a) { { Stats a; a.emit(); } }",
  "void f(Stats a) { for (Audit a : all) {} a.emit(); }",
  "struct A { Stats own; }; struct B : A { void f(); }; void B::f() { own.emit(); }",
  "struct A : public Stats { void f() { this->emit(); } };",
  "void emit(); struct A : Stats { void f() { emit(); } };",
])("C++: the receiver's type is certain in %s", async (code) => {
  expect(await referencesOf({ "a.hpp": EMITTERS, "a.cpp": code })).toMatchObject({
    "a.hpp:Stats::emit": ["a.cpp:1"],
    "a.hpp:Audit::emit": [],
  });
});

test.each([
  "void f(Box<Audit> a) { a->emit(); }",
  "void f(Box<Audit> a) { a.take().emit(); }",
  "template <class Stats> void f(Stats a) { a.emit(); }",
  "void f(std::pair<Audit, int> a) { a.first.emit(); }",
  "void f(std::decay_t<Audit> a) { a.emit(); }",
  "void f(Stats b) { auto a = b + other; a.emit(); }",
  "void f(Stats a) { { auto [a, b] = two(); a.emit(); } }",
  "void f(Stats a) { run([a = other()]() { a.emit(); }); }",
  "void f() { using Stats = Audit; Stats a; a.emit(); }",
  "struct A : Stats { void f() { struct B : Audit { void g() { this->emit(); } }; } };",
])("C++: the receiver's type is open in %s", async (code) => {
  expect(await referencesOf({ "a.hpp": EMITTERS, "a.cpp": code })).toMatchObject({
    "a.hpp:Stats::emit": ["+1?"],
    "a.hpp:Audit::emit": ["+1?"],
    "a.hpp:Box::emit": ["+1?"],
  });
});

test("C++: a using-declaration in a class adds overloads, so a call is only possible", async () => {
  const references = await referencesOf({
    "a.hpp": EMITTERS,
    "a.cpp": "struct A : Stats { using Stats::emit; void emit(int) {} };\nvoid f(A a) { a.emit(); }\n",
  });
  expect(references).toMatchObject({ "a.cpp:A::emit": ["+1?"], "a.hpp:Stats::emit": ["a.cpp:1", "+1?"] });
});

test("C++: a virtual call counts for the receiver's method, and is possible for its overrides", async () => {
  const references = await referencesOf({
    "a.hpp": `
      namespace shop {
      struct Job { virtual void run(); };
      struct Big : Job { void run() override; };
      struct Other { void run(); };
      }
    `,
    "a.cpp": "using namespace shop;\nvoid Job::run() {}\nvoid Big::run() {}\nvoid f(Job* job) { job->run(); }\n",
  });
  expect(references).toMatchObject({
    "a.hpp:shop::Job::run": ["a.cpp:4"],
    "a.cpp:Job::run": ["a.cpp:4"],
    "a.hpp:shop::Big::run": ["+1?"],
    "a.cpp:Big::run": ["+1?"],
    "a.hpp:shop::Other::run": [],
  });
});

test("C++: a method uses a static field's definition, and possibly each variant of a function", async () => {
  const references = await referencesOf({
    "a.hpp": "void nap();\nstruct A { static int count; int f() { nap(); return count; } };\n",
    "unix.cpp": "void nap() {}\nint A::count = 0;\n",
    "windows.cpp": "void nap() {}\n",
  });
  expect(references).toMatchObject({ "unix.cpp:A::count": ["a.hpp:2"], "unix.cpp:nap": ["+1?"] });
});

test("C++: overloads are told apart even where their displayed signatures are cut off alike", async () => {
  const shared = Array.from({ length: 12 }, (_, at) => `int parameter_number_${at}`).join(", ");
  const references = await referencesOf({
    "lib.hpp": `namespace a {\nvoid read(${shared}, int last) {}\nvoid read(${shared}, char last) {}\n}\n`,
    "main.cpp": "int main() {\n  a::read();\n}\n",
  });
  const reads = Object.entries(references).filter(([name]) => name.includes("read"));
  expect(new Set(reads.flatMap(([, uses]) => uses))).toEqual(new Set(["+1?"]));
});
