import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { commit, folder, git, hasGit, repository, scanner, selected, tick, trustStamps, write } from "./project.js";

const text = { extensionsOff: [], ownFiles: [] };

describe.skipIf(!hasGit)("a folder that is entered if tracked", () => {
  const rules = { ignoredDirectories: ["build", "dist"], enteredIfTracked: ["build"], text };

  test.each([true, false])("needs a tracked source, with respectGitignore %s", async (respectGitignore) => {
    const root = repository(["tools/build/deep/a.py", "build/.gitkeep", "build/ci.yml", "dist/b.py", "x/build/C.kt"]);
    commit(root);
    write(root, ["tools/build/new.py", "build/out.py", "build.py"]);
    const open = scanner(root, { ...rules, respectGitignore });
    expect(await selected(open)).toEqual(["build.py", "tools/build/deep/a.py", "tools/build/new.py"]);
    expect([...(await open.scan()).texts.keys()]).toEqual(["x/build/C.kt"]);
    expect(open.explain("build/out.py").message).toContain("git tracks no source in that folder");
    expect(open.explain("tools/build/new.py")).toBeUndefined();
  });

  test("follows git's index, and is skipped outside git", async () => {
    const root = repository(["build/a.py"]);
    trustStamps();
    const open = scanner(root, rules);
    expect(await selected(open)).toEqual([]);
    git(root, "add", ".");
    expect(await selected(open)).toEqual(["build/a.py"]);
    await tick();
    git(root, "rm", "--cached", "build/a.py");
    expect(await selected(open)).toEqual([]);
    expect(await selected(scanner(folder(["build/a.py"]), rules))).toEqual([]);
  });
});

describe.skipIf(!hasGit)("a sparse checkout", () => {
  const FILES = "a.py in/b.py out/c.py out/é/d.ts out/E.kt out/f.md old/g.py out/node_modules/h.py".split(" ");
  const sparseOf = async (open) => (await open.scan()).sparse;

  test.each([
    ["a plain index", []],
    ["version 4", ["update-index", "--index-version=4"]],
  ])("counts the sources that are left out, with %s", async (_, command) => {
    const root = repository(FILES);
    commit(root);
    if (command.length > 0) git(root, ...command);
    const open = scanner(root, { text, exclude: ["old"] });
    expect(await sparseOf(open)).toBe(0);
    git(root, "sparse-checkout", "set", "--cone", "in");
    expect(await sparseOf(open)).toBe(3);
    git(root, "sparse-checkout", "disable");
    expect(await sparseOf(open)).toBe(0);
  });

  test("counts a folder of a sparse index as one, and only what is below the root", async () => {
    const root = repository([...FILES, "in/kept/i.py", "in/gone/j.py"]);
    commit(root);
    git(root, "sparse-checkout", "set", "--cone", "--sparse-index", "in/kept");
    expect(await sparseOf(scanner(root))).toBe(3);
    expect(await sparseOf(scanner(join(root, "in")))).toBe(1);
  });

  test.each(["--split-index", "--no-split-index"])("a marked file counts only while absent, with %s", async (flag) => {
    const root = repository(FILES);
    commit(root);
    git(root, "config", "splitIndex.maxPercentChange", "100");
    git(root, "update-index", flag);
    git(root, "update-index", "--skip-worktree", "in/b.py");
    const open = scanner(root);
    expect(await sparseOf(open)).toBe(0);
    rmSync(join(root, "in/b.py"));
    rmSync(join(root, "a.py"));
    expect(await sparseOf(open)).toBe(1);
  });
});
