import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, scanner, tick, trustStamps, write } from "./project.js";

const TEXT = { extensionsOff: [], ownFiles: [".arch-index.json"] };

const CREDENTIALS = [
  ...".env .env.example .envrc prod.env config/secrets.yml client_secret.json aws-Credentials.ini".split(" "),
  ..."tls.key credential.json id_rsa .npmrc prod.tfvars.json secrets/db.yaml deploy/.ssh/config passwords.txt Secrets.kt".split(
    " ",
  ),
];

async function kinds(root, text = {}, rules = {}) {
  const { texts } = await scanner(root, { text: { ...TEXT, ...text }, ...rules }).scan();
  return Object.fromEntries(Array.from(texts, ([path, { kind }]) => [path, kind]));
}

test("text has its kind, is sorted, and stays out of the sources and their limit", async () => {
  const expected = {
    ".github/workflows/ci.yml": "configuration",
    "CMakeLists.txt": "script",
    "Dockerfile.dev": "script",
    "Main.KT": "source",
    Makefile: "script",
    "README.md": "prose",
    "config.h.in": "template",
    "phpunit.xml.dist": "configuration",
    "templates/add_credential.html": "template",
    "templates/password_reset.html": "template",
    "tsconfig.json": "configuration",
  };
  const root = folder([...Object.keys(expected), "a.py", "logo.png", "data.csv", "app.js.map", ".arch-index.json"]);
  expect(Object.entries(await kinds(root))).toEqual(Object.entries(expected));
  const scan = await scanner(root, { text: TEXT, maxFiles: 1 }).scan();
  expect([[...scan.files.keys()], [...scan.projectFiles.keys()]]).toEqual([["a.py"], ["tsconfig.json"]]);
});

test("lock files, translations, test data, bulk data and minified files are not text", async () => {
  const root = folder([
    ..."package-lock.json pnpm-lock.yaml Cargo.lock app.min.css config/locales/de.yml messages_de.properties".split(
      " ",
    ),
    ..."de.po testdata/page.html intl/de-DE.json test/fixtures/users.yml __snapshots__/a.json src/i18n/Picker.html".split(
      " ",
    ),
  ]);
  write(root, { "cities.json": " ".repeat(300_000), "dump.sql": " ".repeat(300_000), "Big.kt": " ".repeat(3_000_000) });
  expect(Object.keys(await kinds(root))).toEqual(["Big.kt", "src/i18n/Picker.html"]);
});

test("no glob lets in a credential file or a language that is off, and a parsed source is never dropped", async () => {
  const root = folder([...CREDENTIALS, "secrets.py", "secrets/load.py", "a.go", "page.custom"]);
  expect(await kinds(root)).toEqual({});
  expect(await kinds(root, { globs: ["**", ".env"], extensionsOff: [".go"] })).toEqual({ "page.custom": "template" });
  const { files } = await scanner(root, { text: TEXT }).scan();
  expect([...files.keys()]).toEqual(["secrets.py", "secrets/load.py"]);
});

test("globs replace the choice, and the other rules still apply", async () => {
  const root = folder(["a/x.html", "a/y.yml", "a/ignored.html", "a/old.html", "b/x.html", "a/node_modules/x.html"]);
  write(root, { ".gitignore": "ignored.*" });
  const rules = { include: ["a"], exclude: ["old.*"] };
  expect(Object.keys(await kinds(root, {}, rules))).toEqual(["a/x.html", "a/y.yml"]);
  expect(Object.keys(await kinds(root, { globs: ["*.html"] }, rules))).toEqual(["a/x.html"]);
  expect(await kinds(root, { globs: [] })).toEqual({});
});

test("sources that are not parsed are counted, even with text turned off", async () => {
  const root = folder(["a.swift", "b.kt", "c.KT", "d.dart", "e.html", "f.scala"]);
  const { unread } = await scanner(root, { text: { ...TEXT, globs: [], extensionsOff: [".scala"] } }).scan();
  expect(unread).toEqual([
    { extension: ".kt", files: 2 },
    { extension: ".dart", files: 1 },
    { extension: ".swift", files: 1 },
  ]);
});

test("text is fresh at each scan, and keeps its objects while it is unchanged", async () => {
  const root = folder(["a.html", "b.kt", "c.json"]);
  trustStamps();
  const open = scanner(root, { text: TEXT });
  const first = await open.scan();
  await tick();
  write(root, ["new.py"]);
  const second = await open.scan();
  expect(second.texts).toBe(first.texts);
  expect(second.unread).toBe(first.unread);

  await tick();
  write(root, { "c.json": " ".repeat(300_000), "d.html": "" });
  rmSync(join(root, "b.kt"));
  const third = await open.scan();
  expect([[...third.texts.keys()], third.unread]).toEqual([["a.html", "d.html"], []]);
  expect(third.texts.get("a.html")).toBe(first.texts.get("a.html"));
  write(root, { "a.html": "<p>" });
  expect((await open.scan()).texts.get("a.html").size).toBe(3);
});
