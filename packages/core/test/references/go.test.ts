import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { needProgram } from "../../../../scripts/build/need-program.mjs";
import { importsOf, openProject, referencesOf } from "../project.js";

const MODULE = { "go.mod": "module example.com/shop // ours\n\ngo 1.22\n" };

test("a package is a folder, imported by its own name, an alias or a dot", async () => {
  const files = {
    ...MODULE,
    "go-cart/cart.go": "package basket\nfunc New() { helper() }",
    "go-cart/helper.go": "package basket\nfunc helper() {}\nfunc Println() {}",
    "go-cart/export_test.go": "package basket\nvar Helper = helper",
    "go-cart/cart_test.go": 'package basket_test\nimport "example.com/shop/go-cart"\nfunc helper() { basket.Helper() }',
    "go-cart/gen.go": "//go:build ignore\n\npackage basket\nfunc helper() {}",
    "a.go": 'package main\nimport ("fmt"; "example.com/shop/go-cart")\nfunc a() { basket.New(); fmt.Println() }',
    "b.go": 'package main\nimport c "example.com/shop/go-cart"\nfunc b() { c.New(); c := 1; c.Println() }',
    "c.go": 'package main\nimport (. "testing"; . "example.com/shop/go-cart")\nfunc d() { New() }',
    "d.go": 'package main\nimport _ "example.com/shop/go-cart"',
  };
  expect(await referencesOf(files)).toMatchObject({
    "go-cart/cart.go:New": ["a.go:3", "b.go:3", "c.go:3"],
    "go-cart/helper.go:helper": ["go-cart/cart.go:2", "go-cart/export_test.go:2"],
    "go-cart/helper.go:Println": [],
    "go-cart/export_test.go:Helper": ["go-cart/cart_test.go:3"],
    "go-cart/cart_test.go:helper": [],
    "go-cart/gen.go:helper": [],
  });
  expect(await importsOf(files)).toMatchObject({
    "a.go": ["go-cart/cart.go"],
    "b.go": ["go-cart/cart.go"],
    "c.go": ["go-cart/cart.go"],
    "d.go": ["go-cart/cart.go", "go-cart/helper.go"],
    "go-cart/cart.go": [],
  });
});

test("go.work, replace and vendor choose among copies of a module", async () => {
  const library = (folder, path) => ({
    [`${folder}/go.mod`]: `module ${path}`,
    [`${folder}/x.go`]: "package x\nfunc F() {}",
  });
  const imports = await importsOf({
    "go.work": "go 1.22\nuse (\n\t./app\n\t./used\n)",
    "app/go.mod": "module app\nreplace (\n\tb.org/x/v2 v2.0.0 => ../fork\n\tc.org/x => d.org/x v1.0.0\n)",
    "app/main.go": 'package main\nimport (a "a.org/x"; "b.org/x/v2"; c "c.org/x")\nvar _, _, _ = a.F, x.F, c.F',
    "app/vendor/c.org/x/x.go": "package x\nfunc F() {}",
    ...library("used", "a.org/x"),
    ...library("unused", "a.org/x"),
    ...library("fork", "me.org/fork"),
  });
  expect(imports["app/main.go"]).toEqual(["app/vendor/c.org/x/x.go", "fork/x.go", "used/x.go"]);
});

test("members through receivers, embedded fields, results, containers and generics", async () => {
  const references = await referencesOf({
    ...MODULE,
    "types.go": `
      package shop
      type Base struct{ ID int }
      type Cart[T any] struct {
        *Base
        byName map[string][]*Item
      }
      type Item struct{ ID int }
      type Copy Item
      const ID = 1
      func Load() (*Cart[int], error)
    `,
    "methods.go": "package shop\nfunc (b *Base) Save() {}\nfunc (i Item) Save() {}\nfunc (Copy) Save() {}",
    "use.go": `
      package shop
      func (c *Cart[Item]) run(v any) {
        c.Save()
        cart, _ := Load()
        for _, item := range cart.byName["a"] { item.Save() }
        _ = []Base{{ID: 1}}
        _ = map[int]int{ID: 1}
        switch it := v.(type) {
        case Copy: it.Save(); _ = it.ID
        }
        for _, row := range []struct{ ID Base }{} { row.ID.Save() }
      }
    `,
  });
  expect(references).toMatchObject({
    "methods.go:Base.Save": ["use.go:3", "use.go:11"],
    "methods.go:Item.Save": ["use.go:5"],
    "types.go:Base.ID": ["use.go:6"],
    "types.go:ID": ["use.go:7"],
    "types.go:Item.ID": ["use.go:9"],
    "types.go:Item": ["methods.go:3", "types.go:5", "types.go:8"],
  });
  expect(references["methods.go:Copy.Save"]).toContain("use.go:9");
});

test("a call through an interface is a possible use of every method of that name", async () => {
  const references = await referencesOf({
    ...MODULE,
    "a.go": `
      package shop
      import "io"
      type Saver interface{ Save() }
      type File struct{}
      func (File) Save() {}
      func (File) Close() {}
      func Close() {}
      func run[S Saver](s S, c io.Closer) { s.Save(); c.Close() }
    `,
  });
  expect(references).toMatchObject({
    "a.go:Saver.Save": ["a.go:8"],
    "a.go:File.Save": ["+1?"],
    "a.go:File.Close": ["+1?"],
    "a.go:Close": [],
  });
});

test("a file for one system uses that system's variant", async () => {
  const references = await referencesOf({
    "open_linux.go": "package a\nfunc open() {}",
    "open_windows.go": "package a\nfunc open() {}",
    "any.go": "package a\nvar a = open",
    "only_linux_arm.go": "package a\nvar b = open",
  });
  expect(references).toMatchObject({
    "open_linux.go:open": ["any.go:2", "only_linux_arm.go:2"],
    "open_windows.go:open": ["any.go:2"],
  });
});

test("moving a declaration to another file gives the index of a clean build", async () => {
  const before = {
    ...MODULE,
    "a.go": "package a\ntype T struct{}",
    "b.go": "package a",
    "c.go": "package a\nfunc (t T) M() { t.M() }",
  };
  const moved = { "a.go": "package a", "b.go": "package a\ntype T struct{}" };
  const project = await openProject(before);
  await project.text();
  project.write(moved);
  expect(await project.text()).toBe(await (await openProject({ ...before, ...moved })).text());
  expect(await project.symbols()).toContain("c.go:2-2 method T.M() refs~1");
});

test("deleting a file affects its package and the files that import it", async () => {
  const project = await openProject({
    ...MODULE,
    "cart/a.go": "package cart\nfunc Gone() {}",
    "cart/b.go": "package cart\nvar B = Gone",
    "main.go": 'package main\nimport "example.com/shop/cart"\nvar m = cart.Gone',
    "other/c.go": "package other",
  });
  for (const args of ["init -q", "add .", "-c user.name=a -c user.email=a@example.com commit -qm one"]) {
    execFileSync(needProgram("git"), args.split(" "), { cwd: project.root });
  }
  project.remove("cart/a.go");
  const { files } = await project.index.impact([], { since: "HEAD" });
  expect(files.map(({ path }) => path)).toEqual(["cart/b.go", "main.go"]);
});
