import { expect, test } from "vitest";
import { importsOf, openProject, referencesOf } from "../project.js";

const F = "export function f() {}\n";
const importing = (request: string) => `import { f } from "${request}";\n`;

test.each([
  ["a block list", { "pnpm-workspace.yaml": "packages:\n  # ours\n  - 'libs/*' # all\n  - site\nother:\n  - copy\n" }],
  ["a list without indent", { "pnpm-workspace.yaml": "packages:\n- libs/**\n" }],
  ["a flow list", { "pnpm-workspace.yaml": 'packages: ["./libs/*", copy, "!copy"]\n' }],
  ["Yarn's object", { "package.json": '{ "workspaces": { "packages": ["{libs,apps}/*"] } }' }],
  ["Lerna's list", { "lerna.json": '{ "packages": ["libs/*"] }' }],
])("a sibling that is depended on by version, in a workspace with %s", async (_, workspace) => {
  const references = await referencesOf({
    ...workspace,
    "libs/ids/package.json": '{ "name": "ids", "version": "1.2.0" }',
    "libs/ids/index.ts": F,
    "copy/package.json": '{ "name": "ids" }',
    "copy/index.ts": F,
    "site/package.json": '{ "dependencies": { "ids": "^1.0.0" } }',
    "site/a.ts": importing("ids"),
  });
  expect(references).toEqual({ "libs/ids/index.ts:f": ["site/a.ts:1"], "copy/index.ts:f": [] });
});

test("a sibling of another major version is only possible", async () => {
  const references = await referencesOf({
    "package.json": '{ "workspaces": ["ids"], "dependencies": { "ids": "^1.0.0" } }',
    "ids/package.json": '{ "name": "ids", "version": "2.0.0" }',
    "ids/index.ts": F,
    "a.ts": importing("ids"),
  });
  expect(references["ids/index.ts:f"]).toEqual(["+1?"]);
});

test("a tsconfig extends files of any name, and their edits are seen", async () => {
  const paths = (folder: string) => `{ "compilerOptions": { "paths": { "lib/*": ["../${folder}/*"] } } }`;
  const { index, write, remove } = await openProject({
    "tsconfig.json": '{ "extends": "@acme/config/web.json" }',
    "shared/package.json": '{ "name": "@acme/config" }',
    "shared/web.json": '{ "extends": "../config/paths" }',
    "one/x.ts": F,
    "two/x.ts": F,
    "a.ts": importing("lib/x"),
  });
  const imports = async () => (await index.export()).files[0].imports;
  expect(await imports()).toEqual([]);
  write({ "config/paths.json": paths("one") });
  expect(await imports()).toEqual(["one/x.ts"]);
  write({ "config/paths.json": paths("two") });
  expect(await imports()).toEqual(["two/x.ts"]);
  write({ ".gitignore": "paths.json\n" });
  expect(await imports()).toEqual([]);
  remove(".gitignore");
  expect(await imports()).toEqual(["two/x.ts"]);
});

const alias = (value: string, before = "") => `${before}\nexport default { resolve: { alias: ${value} } };`;

test.each([
  ["vite.config.ts", alias('{ app: path.resolve(__dirname, "src") }'), "app/x"],
  ["vite.config.ts", alias('{ "@": fileURLToPath(new URL("./src", import.meta.url)) }'), "@/x"],
  [
    "vite.config.mjs",
    alias('{ "@/": `${root}/src/` }', "const root = dirname(fileURLToPath(import.meta.url));"),
    "@/x",
  ],
  ["vite.config.js", alias('[{ find: "app", replacement: "/src" }]'), "app/x"],
  ["vite.config.js", alias('[{ find: /^~\\//, replacement: process.cwd() + "/src/" }]'), "~/x"],
  ["vitest.config.ts", 'const alias = { app: resolve("src") };\nexport default { test: { alias } };', "app/x"],
  ["webpack.config.js", alias('{ x$: path.join(__dirname, "src/x.ts") }'), "x"],
  ["config/webpack.base.js", alias('{ "@": at("src") }', 'function at(p) { return join(__dirname, "..", p); }'), "@/x"],
  ["vue.config.js", 'c.resolve.alias.set("a", "./a").set("app", path.resolve("src"));', "app/x"],
  ["vue.config.js", "module.exports = {};", "@/x"],
  ["jest.config.js", 'module.exports = { moduleNameMapper: { "^app/(.*)$": "<rootDir>/src/$1" } };', "app/x"],
  ["package.json", '{ "jest": { "rootDir": "src", "moduleNameMapper": { "^@/(.+)$": ["<rootDir>/$1"] } } }', "@/x"],
  ["svelte.config.js", 'export default { kit: { alias: { "$app2/*": "src/*" } } };', "$app2/x"],
  ["nuxt.config.ts", "export default defineNuxtConfig({});", "~~/src/x"],
  ["nuxt.config.ts", 'export default defineNuxtConfig({ srcDir: "src/" });', "~/x"],
])("alias %# in %s", async (name, text, request) => {
  const imports = await importsOf({
    "web/package.json": "{}",
    [`web/${name}`]: text,
    "web/src/x.ts": F,
    "web/src/deep/a.ts": importing(request),
    "other.ts": importing(request),
  });
  expect([imports["web/src/deep/a.ts"], imports["other.ts"]]).toEqual([["web/src/x.ts"], []]);
});

test.each([
  ["only running tells its target", { "vite.config.ts": alias("{ app: folderOf(mode) }") }],
  ["its constants form a cycle", { "vite.config.ts": alias("{ app: a }", "const a = b + b, b = a + a;") }],
  ["it is in no configuration", { "options.ts": alias('{ app: "./src" }') }],
  ["tools disagree", { "vite.config.ts": alias('{ app: "./src" }'), "vitest.config.ts": alias('{ app: "./fake" }') }],
  [
    "it replaces a dependency",
    { "vitest.config.ts": alias('{ app: "./src" }'), "package.json": '{ "dependencies": { "app": "1" } }' },
  ],
])("an alias gives a possible use if %s", async (_, files) => {
  const references = await referencesOf({ ...files, "src/x.ts": F, "fake/x.ts": F, "a.ts": importing("app/x") });
  expect(references["src/x.ts:f"]).toEqual(["+1?"]);
});

test("a bare import is outside only if it is declared or built in", async () => {
  const references = await referencesOf({
    "package.json": '{ "dependencies": { "one": "^1" }, "devDependencies": { "@types/two__b": "1" } }',
    "x.ts": F,
    "outside.ts": ["one/sub", "@two/b", "fs", "node:test"].map((it) => `require("${it}").f();`).join("\n"),
    "unknown.ts": importing("three"),
  });
  expect(references["x.ts:f"]).toEqual(["+1?"]);
});

test("rootDirs merges folders", async () => {
  const imports = await importsOf({
    "tsconfig.json": '{ "compilerOptions": { "rootDirs": [".", "./generated"] } }',
    "generated/app/types.ts": importing("./home"),
    "app/home.ts": importing("./types"),
  });
  expect(imports).toEqual({ "app/home.ts": ["generated/app/types.ts"], "generated/app/types.ts": ["app/home.ts"] });
});

test.each([
  '{ "compilerOptions": { "rootDir": "code", "outDir": "compiled" } }',
  '{ "compilerOptions": { "outDir": "./compiled/" }, "include": ["code/**/*"] }',
])("an entry in the output folder of %s stands for its source", async (tsconfig) => {
  const imports = await importsOf({
    "ids/package.json": '{ "name": "ids", "types": "compiled/entry.d.ts" }',
    "ids/tsconfig.build.json": tsconfig,
    "ids/code/entry.ts": F,
    "a.ts": importing("ids"),
  });
  expect(imports["a.ts"]).toEqual(["ids/code/entry.ts"]);
});

test.each([
  [{ "tsconfig.json": '{ "compilerOptions": { "moduleSuffixes": [".native", ".ios", ""] } }' }, true],
  [{ "package.json": '{ "dependencies": { "react-native": "1" } }' }, true],
  [{}, false],
])("with %j, an import means each platform's file: %s", async (files, isNative) => {
  const imports = await importsOf({
    ...files,
    "Sheet/index.tsx": F,
    "Sheet/index.native.tsx": F,
    "Bar.ios.tsx": F,
    "a.ts": 'import "./Sheet";\nimport "./Bar";\n',
  });
  expect(imports["a.ts"]).toEqual([...(isNative ? ["Bar.ios.tsx", "Sheet/index.native.tsx"] : []), "Sheet/index.tsx"]);
});

test("a Python module off the search path may be meant, unless a dependency has its name", async () => {
  const references = await referencesOf({
    "pyproject.toml": '[project]\ndependencies = ["celery>=5", "PyYAML"]\n',
    "tools/prune.py": "def sweep(): pass\n",
    "tools/helpers/disk.py": "def free(): pass\n",
    "app/__init__.py": "",
    "app/jobs.py": "def start(): pass\n",
    "app/celery.py": "def task(): pass\n",
    "app/yaml.py": "def load(): pass\n",
    "tests/test_all.py": `
      import prune, jobs, celery, yaml
      from helpers import disk
      from helpers.disk import free
      prune.sweep(), jobs.start(), celery.task(), yaml.load()
    `,
  });
  expect(references).toEqual({
    "tools/prune.py:sweep": ["+1?"],
    "tools/helpers/disk.py:free": ["+1?"],
    "app/jobs.py:start": ["+1?"],
    "app/celery.py:task": [],
    "app/yaml.py:load": [],
  });
});
