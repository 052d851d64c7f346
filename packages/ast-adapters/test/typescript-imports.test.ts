import { expect, test } from "vitest";
import { languageNamed } from "../src/index.js";

/** Resolves requests in a project of `sources`, with `settings` as its JSON files. */
function project(sources: string, settings: Record<string, object | string> = {}) {
  const rules = languageNamed("typescript").imports;
  const files = Object.entries(settings)
    .filter(([path]) => rules.isProjectFile(path.split("/").at(-1)))
    .map(([path, value]): [string, string] => [path, typeof value === "string" ? value : JSON.stringify(value)]);
  const resolver = rules.createResolver({
    rootName: "project",
    sources: new Map(sources.split(" ").map((path) => [path, []])),
    projectFiles: new Map(files),
  });
  return (request: string, from = "src/main.ts") => {
    const answer = resolver.resolve(request, from);
    return typeof answer === "string" ? answer : answer.paths.join(" ");
  };
}

test.each([
  ["./a", "src/a.ts"],
  ["./a.js", "src/a.ts"],
  ["./a.ts", "src/a.ts"],
  ["./a/", "src/a/index.tsx"],
  ["./b", "src/b.js src/b.d.ts"],
  ["./c.mjs", "src/c.mts"],
  ["./user.service", "src/user.service.ts"],
  ["..", "index.js"],
  ["./missing", "unresolved"],
  ["@/unknown-alias", "unresolved"],
  ["./a.css", "external"],
  ["./a.ts?raw", "external"],
  ["../../outside", "external"],
  ["node:fs", "external"],
  ["react", "external"],
  ["constructor", "unresolved"],
])("%s is %s", (request, answer) => {
  const resolve = project(
    "index.js src/a.ts src/a.js src/a/index.tsx src/b.js src/b.d.ts src/c.mts src/user.service.ts",
    { "package.json": { dependencies: { react: "^19" } } },
  );
  expect(resolve(request)).toBe(answer);
});

test("paths are relative to the configuration that has them, or to baseUrl", () => {
  const resolve = project("lib/a.ts lib/deep/b.ts web/src/c.ts web/src/d.ts", {
    "tsconfig.base.json": `{ // shared\n "compilerOptions": { "paths": { "@lib/*": ["none/*", "lib/*"], "@lib/x/*": ["lib/deep/*"], } } }`,
    "app/tsconfig.json": { extends: ["@tsconfig/node20", "../tsconfig.base"] },
    "web/jsconfig.json": { compilerOptions: { baseUrl: "src", paths: { "~/*": ["./*"] } } },
  });
  expect(["@lib/a", "@lib/x/b", "@lib/gone"].map((request) => resolve(request, "app/x/main.ts"))).toEqual([
    "lib/a.ts",
    "lib/deep/b.ts",
    "unresolved",
  ]);
  expect(["~/c", "d", "@lib/a"].map((request) => resolve(request, "web/main.js"))).toEqual([
    "web/src/c.ts",
    "web/src/d.ts",
    "unresolved",
  ]);
});

test("paths come through references and through a workspace package", () => {
  const resolve = project("app/src/a.ts", {
    "app/tsconfig.json": { references: [{ path: "./tsconfig.app.json" }] },
    "app/tsconfig.app.json": { extends: "@acme/config/base.json" },
    "config/package.json": { name: "@acme/config" },
    "config/base.json": { compilerOptions: { paths: { "@/*": ["${configDir}/src/*"] } } },
  });
  expect(resolve("@/a", "app/src/main.ts")).toBe("app/src/a.ts");
});

test("broken and circular project files cost only their own settings", () => {
  const resolve = project("src/a.ts", {
    "package.json": "{ name: [",
    "tsconfig.json": { extends: "./tsconfig.b.json", references: 3, compilerOptions: { paths: { x: 1 } } },
    "tsconfig.b.json": { extends: "./tsconfig.json", compilerOptions: { baseUrl: "src" } },
  });
  expect([resolve("a"), resolve("x")]).toEqual(["src/a.ts", "unresolved"]);
});

test("a workspace package resolves to the sources of its entries", () => {
  const resolve = project("p/a/src/index.ts p/a/src/tools/x.ts p/b/lib/main.js p/b/lib/other.js p/c/src/index.ts", {
    "p/a/package.json": {
      name: "@acme/a",
      exports: {
        ".": { types: "./dist/types/index.d.ts", import: "./dist/esm/index.mjs" },
        "./t/*": "./dist/tools/*.js",
      },
    },
    "p/b/package.json": { name: "b", main: "lib/main" },
    "p/c/package.json": { name: "c", main: "dist/c.umd.js" },
  });
  expect(["@acme/a", "@acme/a/t/x", "@acme/a/gone", "b", "b/lib/other", "c"].map((name) => resolve(name))).toEqual([
    "p/a/src/index.ts",
    "p/a/src/tools/x.ts",
    "unresolved",
    "p/b/lib/main.js",
    "p/b/lib/other.js",
    "p/c/src/index.ts",
  ]);
});

test("a fixture does not stand in for a dependency of the same name", () => {
  const resolve = project("fixtures/react/index.js packages/ui/index.js", {
    "package.json": { workspaces: ["packages/*"], dependencies: { react: "^19", ui: "^1" } },
    "fixtures/react/package.json": { name: "react" },
    "packages/ui/package.json": { name: "ui" },
  });
  expect([resolve("react"), resolve("ui")]).toEqual(["external", "packages/ui/index.js"]);
});

test("a package's own name and its private imports", () => {
  const resolve = project("src/index.ts src/db/pool.ts", {
    "package.json": { name: "shop", exports: "./dist/index.js", imports: { "#db/*": "./dist/db/*.js", "#dep": "dep" } },
  });
  expect(["shop", "#db/pool", "#dep", "#gone"].map((request) => resolve(request))).toEqual([
    "src/index.ts",
    "src/db/pool.ts",
    "external",
    "unresolved",
  ]);
});
