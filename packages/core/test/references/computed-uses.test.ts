import { expect, test } from "vitest";
import { openProject, referencesOf } from "../project.js";

/** The symbols that have a possible use. */
async function possiblyUsed(files: Record<string, string>) {
  const references = Object.entries(await referencesOf(files));
  return references.filter(([, uses]) => uses.at(-1)?.endsWith("?")).map(([name]) => name);
}

const TAGS = {
  "tags.ts": 'export function bold() {}\nfunction hidden() {}\nexport type T = 1;\nexport * from "./more";\n',
  "more.ts": "export function renderLink() {}\n",
  "other.ts": "export function bold() {}\n",
};
const BOTH = ["more.ts:renderLink", "tags.ts:bold"];

test.each([
  ["tags[name]();", BOTH],
  ["const tag = tags[name as Name];", BOTH],
  ["Object.values(tags);", BOTH],
  ["register({ tags });", BOTH],
  ["register({ ...tags });", BOTH],
  ["tags[`render${name}`]();", ["more.ts:renderLink"]],
  ["tags.bold();", []],
])("%s may use a module's exports", async (code, expected) => {
  expect(await possiblyUsed({ ...TAGS, "a.ts": `import * as tags from "./tags";\n${code}\n` })).toEqual(expected);
});

test.each([
  ["new R()[KEY]();", ["r.ts:R.[KEY]"]],
  ["(x) => x[KEY]();", ["r.ts:R.[KEY]"]],
  ["(name) => new R()[name]();", ["r.ts:Base.inherited", "r.ts:R.onSave"]],
  ["(name) => new R()[name];", []],
  ['(x, name) => x["onS" + name]();', ["r.ts:R.onSave"]],
  ["(name) => table[name];", ["r.ts:table.add"]],
])("%s may use members", async (code, expected) => {
  const files = {
    "r.ts": `
      export const KEY = Symbol();
      class Base { inherited() {} }
      export class R extends Base { constructor() {} [KEY]() {} onSave() {} #own() {} static make() {} }
      export const table = { add() {} };
    `,
    "a.ts": `import { KEY, R, table } from "./r";\n${code}\n`,
  };
  expect(await possiblyUsed(files)).toEqual(expected);
});

test.each([
  ['import.meta.glob("./plugins/*.ts", { eager: true, import: "stop" });', "a:stop"],
  ['import.meta.glob(["/src/plugins/**/*.{js,ts}", "!**/b.js"]);', "a:setup a:stop deep/c:setup"],
  ['import.meta.glob("@/plugins/*.js");', "b:setup"],
  ['import.meta.glob("./*.js", { base: "./plugins" });', "b:setup"],
  ['import.meta.glob("./plugins/*.ts", { query: "?raw" });', ""],
  ['require.context("./plugins", false, /\\.ts$/);', "a:setup a:stop"],
  ['require.context("./plugins/deep");', "deep/c:setup"],
  ["import(`./plugins/${name}.js`);", "a:setup a:stop b:setup deep/c:setup"],
  ["import(`./plugins/${name}.json`);", ""],
  ['require("./plugins/deep/" + name);', "deep/c:setup"],
  ['new Worker(new URL("./plugins/b.js", import.meta.url));', "b:setup"],
])("%s may use what it loads", async (code, expected) => {
  const used = await possiblyUsed({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "src/plugins/a.ts": "export function setup() {}\nexport function stop() {}\nfunction dead() {}\n",
    "src/plugins/b.js": "export function setup() {}\n",
    "src/plugins/deep/c.ts": "export function setup() {}\n",
    "src/boot.ts": code,
  });
  expect(used.join(" ").replace(/src\/plugins\/|\.[jt]s/g, "")).toBe(expected);
});

test("a glob may match any number of modules", async () => {
  const pages = Array.from({ length: 80 }, (_, at) => [`pages/${at}.ts`, "export default function page() {}\n"]);
  const used = await possiblyUsed({ ...Object.fromEntries(pages), "a.ts": 'import.meta.glob("./pages/*");\n' });
  expect(used).toHaveLength(80);
});

test.each([
  ["from plugins import a\ngetattr(a, name)()", "plugins/a.py:setup"],
  ["from shapes import Shape\ngetattr(Shape(), name)()", "shapes.py:Shape.area"],
  ['getattr(x, f"visit_{name}")', "shapes.py:Visitor.visit_call"],
  ['getattr(x, "visit_%s" % name)', "shapes.py:Visitor.visit_call"],
  ['importlib.import_module(f"plugins.{name}")', "plugins/a.py:setup plugins/tasks.py:send"],
  ['__import__("plugins." + name)', "plugins/a.py:setup plugins/tasks.py:send"],
  ['import_module("." + name, package="plugins")', "plugins/a.py:setup plugins/tasks.py:send"],
  ['import_module("{}.tasks".format(app))', "plugins/tasks.py:send"],
  ['import_module(f"{__package__}.plugins.t{name}")', "plugins/tasks.py:send"],
  ["import_module(name)", ""],
])("in Python, %s may use %s", async (code, expected) => {
  const used = await possiblyUsed({
    "plugins/__init__.py": "",
    "plugins/a.py": "def setup(): pass\ndef _dead(): pass\n",
    "plugins/tasks.py": "def send(): pass\n",
    "shapes.py":
      "class Shape:\n  def __init__(self): pass\n  def area(self): pass\nclass Visitor:\n  def visit_call(self): pass\n",
    "main.py": `${code}\n`,
  });
  expect(used.join(" ")).toBe(expected);
});

test("refs lists such a use, impact follows it, and a new file joins the glob", async () => {
  const { index, write } = await openProject({
    "lib.ts": "export function helper() {}\n",
    "boot.ts": 'export function boot() {\n  import.meta.glob("./plugins/*.ts");\n}\n',
    "main.ts": 'import { boot } from "./boot";\nboot();\n',
  });
  await index.ensureFresh();
  write({ "plugins/a.ts": 'import { helper } from "../lib";\nexport function setup() {\n  helper();\n}\n' });
  expect(await index.refs("setup")).toMatchObject({ references: [], possible: [{ path: "boot.ts", line: 2 }] });
  const { files } = await index.impact(["helper"]);
  expect(files.filter(({ through }) => through === "possible-uses").map(({ path }) => path)).toEqual([
    "boot.ts",
    "main.ts",
  ]);
});
