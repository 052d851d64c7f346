import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { buildForTests } from "../../../scripts/build/test-build.mjs";
import { makeFolder } from "./project.js";

/** It leads a process group, so that a stray signal ends nothing else. */
async function runHost(script: string, ...flags: string[]) {
  const host = spawn(process.execPath, [...flags, "--input-type=module", "-e", script], { detached: true });
  const [output, errors, [, signal]] = await Promise.all([text(host.stdout), text(host.stderr), once(host, "close")]);
  return { output: output + errors, signal };
}

test("stopping a parser that could not start signals nobody", async () => {
  const script = `
    const { ParserPool } = await import("${new URL("../src/parsing/parser-pool.ts", import.meta.url)}");
    const pool = new ParserPool({ program: ${JSON.stringify(join(makeFolder(), "gone/parser.js"))} });
    pool.warmUp();
    await pool.close();
    console.log("alive");`;
  expect(await runHost(script, "--import=tsx")).toEqual({ output: "alive\n", signal: null });
});

test("a host is told the cause when code that it loads late has gone", async () => {
  const { dist, remove } = await buildForTests(fileURLToPath(new URL("..", import.meta.url)));
  onTestFinished(remove);
  const script = `
    import { rmSync } from "node:fs";
    const { openIndex } = await import("${pathToFileURL(join(dist, "index.js"))}");
    const index = await openIndex({ root: ${JSON.stringify(makeFolder({ "a.py": "def a(): pass" }))}, mode: "ast" });
    await index.ensureFresh();
    rmSync(${JSON.stringify(dist)}, { recursive: true });
    for (const call of [() => index.find("a"), () => index.impact("a")]) {
      await call().catch((error) => console.log(error.code, error.message));
    }
    await index.close();`;
  const line = `environment the installation in ${dist} was moved, removed or upgraded while it ran; restart the program that runs arch-index\n`;
  expect((await runHost(script)).output).toBe(line.repeat(2));
});
