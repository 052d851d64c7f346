// For each language, a small project whose few names and paths keep meeting each other.

/** In a text, `$T` and `$U` become types, `$n` and `$o` any names, and `$m` one of the modules. */
export interface SampleProject {
  readonly paths: string[];
  readonly modules: string[];
  /** A file is a few of these, in place of the `…` of one of the frames. */
  readonly statements: string[];
  readonly frames?: string[];
  /** The language counts every use in another file as possible. */
  readonly isByNameOnly?: boolean;
  /** The texts that each file which the import rules read may have. */
  readonly projectFiles?: Record<string, string[]>;
}

const python: SampleProject = {
  paths: ["a.py", "b.py", "pkg/__init__.py", "pkg/a.py", "pkg/b.py", "src/pkg/a.py", "a", "SConstruct"],
  modules: ["a", "b", "pkg", "pkg.a", "pkg.b", ".a", ".b", "."],
  statements: [
    "from $m import $n",
    "from $m import $n as $o",
    "from $m import *",
    "from $m import a",
    "import pkg.a\npkg.a.$n()",
    '__all__ = ["$n"]',
    "def f() -> $T: return $n()",
    "def g(x: $T, y): x.run(); y.run(); f().run()",
    "class $T:\n    def run(self): self.stop()",
    "class $T($U):\n    def run(self): super().run()\n    def stop(self): pass",
    "#!/usr/bin/env python3",
    'patch("pkg.a.$n", "$m.$T.run", "stop")',
    "import pkg.a, b\ngetattr(pkg.a, x); getattr(b, x); getattr($T(), x)",
    'import_module(f"pkg.{x}")',
    "class $T(Protocol):\n    def run(self): ...",
    "class $T($U, $n): pass",
    "def f():\n    def g() -> $T: return $n()\n    return g()",
    "@$n\ndef g(): pass",
    "def broken($n(:",
    "# a comment",
  ],
  projectFiles: {
    "pyproject.toml": ['[tool.setuptools]\npackage-dir = { "" = "src" }\n', '[project.scripts]\ngo = "pkg:f"\n', "["],
  },
};

const typescript: SampleProject = {
  paths: ["a.ts", "b.ts", "a.js", "lib/index.ts", "lib/a.ts", "tests/a.ts", "vite.config.ts"],
  modules: ["./a", "./b.js", "./lib", "./lib/a", "../a", "@/a", "lib"],
  statements: [
    'import { $n } from "$m";',
    'import * as ns from "$m"; ns.$n();',
    'export * from "$m";',
    'export { $n, $n as $o } from "$m";',
    'const { $n } = require("$m");',
    "export function f(): $T { return $n(); }",
    "export function g(x: $T, y) { x.run(); y.run(); f().run(); }",
    "export class $T { run() { this.stop(); } }",
    "export class $T extends $U { run() { super.run(); } stop() {} }",
    "export interface $T { run(): void; stop?(): void }",
    "export interface $T extends $U {}",
    "export class $T extends $U implements $n {}",
    "class $T extends $U { @$n() override run() {} }",
    "function $n() {}",
    "export function $n() { const stop = () => $o(); return { run() { stop(); }, stop }; }",
    'describe("$T", () => { function $n() {} it("runs", () => g({ run() { $n(); } })); });',
    "export function $n<X>(type: new () => X): X {} $o($T).run();",
    "declare global { function g(): $T; }",
    "$T.prototype.stop = function () {};",
    'import * as all from "$m"; all[x](); new $T()[x]();',
    'import.meta.glob("./lib/*.ts");',
    'use({ alias: { "@": "./lib" } });',
    "function broken( {",
  ],
  projectFiles: {
    "paths.json": ["{", '{ "compilerOptions": { "baseUrl": ".", "rootDirs": [".", "lib"] } }'],
    "tsconfig.json": [
      "{",
      '{ "extends": "./paths.json" }',
      ...["lib/*", "*"].map((to) => `{ "compilerOptions": { "paths": { "@/*": ["./${to}"] } } }`),
    ],
    "lib/package.json": ['{ "name": "lib" }', '{ "name": "lib", "main": "a.ts" }'],
  },
};

const javascript: SampleProject = {
  ...typescript,
  paths: ["a.js", "b.js", "a.cjs", "lib/index.js", "lib/a.mjs", "lib/a.ts"],
  statements: [
    ...typescript.statements.filter((statement) => !/: \$T|interface|implements|<X>/.test(statement)),
    "module.exports = { $n, $o: function () {} };",
    "exports.$n = function () { new $T().run(); };",
    "/** @param {$T} x */ export function g(x) { x.run(); }",
  ],
};

const components = (extension: string, frames: string[]): SampleProject => ({
  ...typescript,
  paths: [`A.${extension}`, `B.${extension}`, `lib/A.${extension}`, "a.ts", "lib/index.ts"],
  modules: [`./A.${extension}`, `./B.${extension}`, `@/A.${extension}`, "./a", "./lib", "../a"],
  statements: [...typescript.statements, 'import $T from "$m";', 'export { default as $T } from "$m";'],
  frames,
});

const rust: SampleProject = {
  paths: ["src/lib.rs", "src/a.rs", "src/b.rs", "src/a/mod.rs", "src/a/b.rs", "tests/a.rs"],
  modules: ["crate", "crate::a", "crate::b", "super", "crate::a::b", "shop"],
  statements: [
    "pub mod a;",
    "pub mod a; pub mod b;",
    "use $m::$n;",
    "pub use $m::{$n, $n as $o};",
    "pub use $m::*;",
    "pub fn f() -> $T { $m::$n() }",
    "pub fn g(x: $T) { x.run(); f().run(); m!(); }",
    "pub struct $T;",
    "impl $m::$T { pub fn run(&self) { self.stop() } }",
    "pub trait B { fn stop(&self); } impl B for A { fn stop(&self) {} }",
    "#[macro_export] macro_rules! m { () => {} }",
    "pub fn h() { use $m::*; fn g() -> $T { $n() } g().run(); }",
    "pub struct $T { #[arg(value_parser = $n)] n: u8 }",
    "fn broken( {",
  ],
  projectFiles: {
    "Cargo.toml": ['[package]\nname = "shop"\n', '[package]\nname = "other"\n[lib]\npath = "src/b.rs"\n'],
  },
};

const go: SampleProject = {
  paths: ["a.go", "b.go", "a_test.go", "b_linux.go", "pkg/a.go", "pkg/b.go", "lib/v2/a.go"],
  modules: ["shop", "shop/pkg", "shop/lib/v2", "shop/lib", "example.com/chi/v5"],
  frames: [
    "package pkg\n…",
    'package pkg\nimport "$m"\n…',
    'package pkg\nimport . "$m"\nimport _ "shop/pkg"\n…',
    'package lib\nimport pkg "$m"\n…',
    "//go:build ignore\n\npackage main\n…",
  ],
  statements: [
    "func f() $T { return $n() }",
    "func g(x $T, y pkg.$U) { x.Run(); y.Run(); f().Run(); chi.$n(); lib.$n() }",
    "type $T struct{ N int }",
    "type $T struct{ $U; pkg.$T }",
    "type B interface{ Run() }",
    "type $T interface{ $U; Stop() }",
    "var _ pkg.$U = (*$T)(nil)",
    "func (x *$T) Run() { x.Stop() }",
    "func (x $T) Stop() {}",
    "var cfg struct{ N int }",
    "func h() int { return cfg.N }",
    'func k(t *testing.T) { g := func() $T { return $n() }; t.Run("f", func() { g().Run() }) }',
    "func broken( {",
  ],
  projectFiles: {
    "go.mod": ["module shop\n", "module other\nreplace shop/lib => ./lib\n"],
    "lib/go.mod": ["module shop/lib\n"],
    "go.work": ["use .\nuse ./lib\n"],
  },
};

const java: SampleProject = {
  paths: ["pkg/A.java", "pkg/B.java", "lib/A.java", "lib/B.java", "src/pkg/A.java", "Main.java"],
  modules: ["pkg", "lib", "java.util"],
  frames: [
    "…",
    "package $m;\n…",
    "package pkg;\nimport $m.*;\n…",
    "package lib;\nimport $m.$T;\nimport static $m.$U.*;\n…",
  ],
  statements: [
    "class $T { void run() { stop(); } static $U f() { return null; } }",
    "class $T extends $U { void run() { super.run(); f().run(); } void stop() {} void stop(int n) {} }",
    "interface $T { void run(); class $U {} }",
    "class C implements $m.$T { public void run() { new $U().stop(1); } }",
    "class D { void g($T x, $T.$U y) { x.run(); y.run(); $U.f(); } }",
    "class $T extends $U implements C {}\ninterface C { void run(); }\nclass F { void g(C c) { c.run(); } }",
    "class $T extends $U { @Override void run() {} @$U void stop() {} }",
    "enum E { f, g }",
    "class Broken { void f( }",
  ],
};

const csharp: SampleProject = {
  paths: ["A.cs", "B.cs", "pkg/A.cs", "pkg/B.cs", "lib/A.cs", "lib/Page.razor"],
  modules: ["Shop", "Shop.Lib", "Other"],
  frames: ["…", "namespace $m;\n…", "using $m;\nnamespace Shop {\n…}", "global using $m;\nusing static Shop.$T;\n…"],
  statements: [
    "partial class $T { public void Run() { Stop(); } public static $U f() => null; }",
    "partial class $T : $U { public void Stop() { base.Run(); f().Run(); } }",
    "interface $T { void Run(); }",
    "class D { void g($T x, $m.$U y) { x.Run(); y.Run(); x.Extra(); new $U(); } }",
    "class $T : $U { [$U] public override void Run() {} public virtual void Stop() {} }",
    "static class E { public static void Extra(this $T x) {} }",
    "class F { List<$T> all; void g() { foreach (var x in all) x?.Run(); f().Run(); $U f() => null; } }",
    "class Broken { void f( }",
  ],
  projectFiles: {
    "lib/lib.csproj": ["<Project />", '<Project><ItemGroup><Using Include="Shop" /></ItemGroup></Project>'],
  },
};

const c: SampleProject = {
  paths: ["a.c", "b.c", "a.h", "lib/a.h", "lib/b.h", "pkg/a.h"],
  modules: ['"a.h"', '"lib/a.h"', '"b.h"', "<pkg/a.h>", '"../a.h"'],
  statements: [
    "#include $m",
    "int f(void);",
    "int f(void) { return g(0); }",
    "static int g(struct $T *x) { return x->run + f() + M; }",
    "int g(struct $T *x) { return $n; }",
    "struct $T { int run; };",
    "typedef struct $T $U;",
    "#define M 1",
    "#ifdef M\nenum E { f };\n#endif",
    "int broken( {",
  ],
};

const cpp: SampleProject = {
  ...c,
  paths: ["a.cpp", "b.cc", "a.h", "lib/a.h", "lib/b.hpp", "c.c"],
  frames: ["…", "namespace shop {\n…}", "using namespace shop;\n…"],
  statements: [
    ...c.statements,
    "class $T { public: void run(); void stop() {} };",
    "class $T : public $U { void run() override { stop(); } };",
    "void $T::run() { shop::$n(); }",
    "struct $T { $U* next; void run(); }; void $T::stop() { next->run(); }",
    "$T* f(); void h($U x) { auto y = f(); y->run(); x.stop(); }",
  ],
};

const php: SampleProject = {
  paths: ["a.php", "b.php", "pkg/A.php", "pkg/B.php", "lib/a.php", "lib/page.blade.php"],
  modules: ["Shop", "Shop\\Lib", "Other"],
  frames: ["<?php\n…", "<?php\nnamespace $m;\n…", "<?php\nnamespace Shop;\nuse $m\\$T;\nuse function $m\\f;\n…"],
  statements: [
    "require __DIR__ . '/a.php';",
    "require_once 'lib/a.php';",
    "function f(): $T { return $n(); }",
    "function g($T $x, $y) { $x->run(); $y->run(); \\$m\\$U::stop(); }",
    "class $T { function run() { $this->stop(); } }",
    "class $T extends $U { use C; function run() { parent::run(); } static function stop() {} }",
    "trait C { function stop() {} }",
    "$y->{'st' . $x}();",
    "function broken( {",
  ],
};

const ruby: SampleProject = {
  paths: ["a.rb", "b.rb", "lib/a.rb", "lib/pkg/b.rb", "pkg/a.rb", "pkg/page.html.erb"],
  modules: ["a", "b", "pkg/b", "../a"],
  frames: ["…", "module Shop\n…end"],
  statements: [
    'require "$m"',
    'require_relative "$m"',
    "def f; g; $T.new.run; end",
    "def g(x) = x.run(Shop::$T)",
    "class $T\n  def run; stop; end\nend",
    "class $T < $U\n  include C\n  def run; super; end\n  def self.stop; end\nend",
    "module C\n  def stop; end\nend",
    'send("st#{it}")',
    "def broken(",
  ],
};

/** By language. The property test fails for a registered language that has none. */
export const SAMPLE_PROJECTS: Record<string, SampleProject> = {
  c,
  cpp,
  csharp,
  go,
  java,
  javascript,
  php,
  python,
  ruby,
  rust,
  svelte: components("svelte", ['<script lang="ts">\n…</script>\n<$T on:click={$n} />', "…"]),
  typescript,
  vue: components("vue", ['<script setup lang="ts">\n…</script>\n<template><$T @click="$n" /></template>', "…"]),
};
