// What was released keeps working. CONTRIBUTING.md says what to do when this fails, and how to pin a release.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { ROOT } from "../scripts/build/workspace.mjs";
import { breaksBetween } from "../scripts/compatibility/compare-types.js";
import { PINNED, typedEntriesOf } from "../scripts/compatibility/entries.js";
import { brokenFacts } from "../scripts/compatibility/facts.js";
import { observe } from "../scripts/compatibility/observe.js";

describe("released code still compiles", () => {
  const pinned = readdirSync(PINNED).filter((name) => name.endsWith(".d.ts"));
  const entries = typedEntriesOf(ROOT);
  let program: ts.Program;

  beforeAll(() => {
    const { compilerOptions } = JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8"));
    const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, ROOT);
    const files = [...pinned.map((name) => join(PINNED, name)), ...entries.values()];
    program = ts.createProgram(files, {
      ...options,
      typeRoots: [join(ROOT, "node_modules/@types")],
      skipLibCheck: false,
    });
  });

  test.each(pinned)("against %s", (name) => {
    // A name that the pinned file fails to declare would match anything.
    const errors = program.getSemanticDiagnostics(program.getSourceFile(join(PINNED, name)));
    expect(errors.map(({ messageText }) => messageText)).toEqual([]);
    expect([...entries.keys()]).toContain(name);
    expect(breaksBetween(program, join(PINNED, name), entries.get(name))).toEqual([]);
  });
});

test("commands, flags, exit codes, JSON keys, tools and configuration keys are kept", {
  timeout: 600_000,
}, async () => {
  const released = JSON.parse(readFileSync(join(PINNED, "facts.json"), "utf8"));
  expect(brokenFacts(released, await observe(ROOT, inject("binaries")))).toEqual([]);
});
