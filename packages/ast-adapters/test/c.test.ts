import fc from "fast-check";
import { expect, test } from "vitest";
import { factsOf, outlineOf } from "./outline.js";

const C = `
  #ifndef CART_H
  #define CART_H
  #define KEY "secret"
  #define MAX(a, b) \\
    ((a) > (b) ? (a) : (b))
  BEGIN_DECLS

  /** A cart. It holds items. */
  typedef struct {
    int count, *class;
    unsigned open : 1;
    void (*on_add)(int);
    union { long id; };
  } cart_t;
  typedef struct node { struct node *next; } node, *node_ptr;
  struct later;
  enum { RED = 1, GREEN };
  typedef int (*compare)(const void *, const void *);
  static const char *names[] = { "a", "}" };
  extern int total;
  API(int) cart_add(cart_t *cart /* mine */) NONNULL(1);
  int inflate OF((int size));
  static struct node *
  __attribute__((cold)) first(void) { int local; }
  int old(a, b) int a; char *b; { return a; }
  #endif
`;

const CPP = `
  namespace shop::util {
  template <typename T, int N = (1 > 2)>
  class API Cart final : public Base<T> {
    Q_OBJECT
   public:
    explicit Cart(int n = 0) : items_{n}, size_(n) {}
    virtual ~Cart() = default;
    virtual int total(const char *token = "secret") const = 0;
    bool operator==(const Cart &) const;
    auto operator()() -> int { return 1; }
    operator bool() const;
    using Map = std::map<int, T>;
    friend class Shop;
    enum class Size : char { small };
   private:
    std::map<int, T> items_ GUARDED_BY(lock_);
    static constexpr int kLimit = 3;
  };
  template <typename T>
  void Cart<T>::add(T item) try {
  } catch (...) {}
  }
  namespace { Size origin(1, 2); }
  extern "C" { void run(); }
  TEST(Cart, Adds) { R"(})"; }
  static_assert(sizeof(int) == 4, "");
`;

test("C: declarations amid macros, without values", async () => {
  expect(await outlineOf("a.h", C)).toEqual([
    "3-3 macro KEY",
    "4-5 macro MAX(a, b)",
    "9-14 struct cart_t # A cart.",
    "10-10 field cart_t::count: int",
    "10-10 field cart_t::class: int *",
    "11-11 field cart_t::open: unsigned",
    "12-12 field cart_t::on_add: void (*)(int)",
    "13-13 field cart_t::id: long",
    "15-15 struct node",
    "15-15 field node::next: struct node *",
    "15-15 type node_ptr: struct node *",
    "17-17 enum-member RED",
    "17-17 enum-member GREEN",
    "18-18 type compare: int (*)(const void *, const void *)",
    "19-19 constant names: const char *[] [static]",
    "20-20 variable total: int [declaration]",
    "21-21 function cart_add(cart_t *cart) -> API(int) [declaration]",
    "22-22 function inflate(int size) -> int [declaration]",
    "23-24 function first(void) -> struct node * [static]",
    "25-25 function old(a, b) -> int",
  ]);
});

test("C++: templates, members, operators and definitions outside the class", async () => {
  expect(await outlineOf("a.h", CPP)).toEqual([
    "1-22 namespace shop::util",
    "2-18 class shop::util::Cart : public Base<T>",
    "6-6 method shop::util::Cart::Cart(int n = 0)",
    "7-7 method shop::util::Cart::~Cart() [virtual, default]",
    "8-8 method shop::util::Cart::total(const char *token = …) const -> int [abstract]",
    "9-9 method shop::util::Cart::operator==(const Cart &) const -> bool [declaration]",
    "10-10 method shop::util::Cart::operator()() -> int",
    "11-11 method shop::util::Cart::operator bool() const [declaration]",
    "12-12 type shop::util::Cart::Map",
    "14-14 enum shop::util::Cart::Size : char",
    "14-14 enum-member shop::util::Cart::Size::small",
    "16-16 field shop::util::Cart::items_: std::map<int, T>",
    "17-17 constant shop::util::Cart::kLimit: int [static]",
    "19-21 method shop::util::Cart::add(T item) -> void",
    "23-23 variable origin: Size",
    "24-24 function run() -> void [declaration]",
    "25-25 function TEST(Cart, Adds)",
  ]);
});

test("every branch of an #if is read, unless the branches share a body", async () => {
  const text = `
    #if WINDOWS
    int open_file(void) { return 1; }
    #else
    int open_file(void) { return 2; }
    #endif
    #if 0
    int dead(void) { it's prose
    #endif
    #ifdef WIDE
    int start(long a) {
    #else
    int start(int a) {
    #endif
    }
    int last;
  `;
  expect(await outlineOf("a.c", text)).toEqual([
    "2-2 function open_file(void) -> int",
    "4-4 function open_file(void) -> int",
    "10-14 function start(long a) -> int",
    "15-15 variable last: int",
  ]);
});

test("a header whose only C++ is a method is read as C++", async () => {
  const symbols = await outlineOf("a.h", "struct Cart { int total() { return 1; } };");
  expect(symbols).toEqual(["1-1 struct Cart", "1-1 method Cart::total() -> int"]);
});

test("a missing brace costs no later function, and marks the file", async () => {
  const { outline } = await factsOf("a.c", "void a() {\n  if (x) {\n}\nvoid b() {}\n");
  expect(outline.partial).toBe(true);
  expect(outline.symbols.map(({ name, endLine }) => `${name} ${endLine}`)).toEqual(["a 3", "b 4"]);
});

test.each(["namespace a {", "struct {", "(", "a<", "a::", "#if A\n#else\n", "int a, ", "A(b) ", "#define A \\\n"])(
  "survives %j 5,000 times over",
  async (piece) => {
    const { outline } = await factsOf("a.cpp", `int first;\n${piece.repeat(5000)}`);
    expect(outline.symbols[0].name).toBe("first");
  },
);

test("whatever is cut out, each symbol lies in the file and around its name", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(C, CPP), fc.nat(700), fc.nat(40), async (text, at, cut) => {
      const { outline } = await factsOf("a.h", text.slice(0, at) + text.slice(at + cut));
      for (const [position, { startLine, nameLine, endLine, parent }] of outline.symbols.entries()) {
        expect(startLine <= nameLine && nameLine <= endLine && endLine <= outline.lines && parent < position).toBe(
          true,
        );
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

const MODULE = `
  module;
  #include <cmath>
  /** Sums. */
  export module shop.math:sums [[deprecated]];
  import std;
  export import :base;
  import <vector>;
  export int add(int a);
  export {
    struct Pair { int left; };
    using Real = double;
  }
  export namespace shop { int total; }
  export extern "C" { void run(); }
  export template <typename T> class Box { int hidden; };
  int add(int a) { return a; }
  int helper() { return 1; }
  module :private;
`;

test.each(["cppm", "ccm", "cxxm", "c++m", "ixx", "mpp", "mxx", "cpp"])(
  "C++: a module in a .%s file",
  async (ending) => {
    expect(await outlineOf(`a.${ending}`, MODULE)).toEqual([
      "4-4 module shop.math:sums # Sums.",
      "8-8 function add(int a) -> int [declaration]",
      "10-10 struct Pair",
      "10-10 field Pair::left: int",
      "11-11 type Real",
      "13-13 namespace shop",
      "13-13 variable shop::total: int",
      "14-14 function run() -> void [declaration]",
      "15-15 class Box",
      "15-15 field Box::hidden: int",
      "16-16 function add(int a) -> int",
      "17-17 function helper() -> int",
    ]);
    const { symbols } = (await factsOf(`a.${ending}`, MODULE)).outline;
    expect(symbols.filter(({ exported }) => !exported).map(({ name }) => name)).toEqual(["hidden", "helper"]);
  },
);

test("`module`, `import` and `export` stay names where they start no such line", async () => {
  expect(await outlineOf("a.cpp", "module *current;\nimport load();\nstruct A { module own; };\n")).toEqual([
    "1-1 variable current: module *",
    "2-2 function load() -> import [declaration]",
    "3-3 struct A",
    "3-3 field A::own: module",
  ]);
  expect(await outlineOf("a.c", "module main;\nint export;\n")).toEqual([
    "1-1 variable main: module",
    "2-2 variable export: int",
  ]);
});

test("a stray parenthesis moves no range outside its function", async () => {
  const text = "namespace {\nvoid a(\n    int x) {\n  {\n  }\n}\nvoid b() { c(; }\n}\n";
  expect(await outlineOf("a.cpp", text)).toEqual(["2-6 function a(int x) -> void", "7-7 function b() -> void"]);
});

test("a macro around a variable's name does not make it a function", async () => {
  const { outline } = await factsOf("a.c", "const int OWN(size) = 0;\nint OWN(table[]) = { 1 };\n");
  expect(outline.symbols.map(({ kind, signature }) => `${kind} ${signature}`)).toEqual([
    "constant size: const int OWN()",
    "variable table: int OWN([])",
  ]);
});

test("digit separators open no character, and `__P` wraps parameters", async () => {
  expect(await outlineOf("a.cpp", "int a = f(1'000), b = 2'0;\nchar c = u8'}';\nint d __P((int e));\n")).toEqual([
    "1-1 variable a: int",
    "1-1 variable b: int",
    "2-2 variable c: char",
    "3-3 function d(int e) -> int [declaration]",
  ]);
});
