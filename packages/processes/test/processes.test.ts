import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { guardProcess, isAlive, spawnTree } from "../src/index.js";

const STAY = "setTimeout(() => {}, 60_000)";
const options = { cwd: tmpdir(), env: process.env };

test("ending a tree ends a descendant in another process group, and removes the scratch folder", async () => {
  const scratch = mkdtempSync(join(tmpdir(), "processes-test-"));
  const script = `console.log(String(child_process.spawn(process.execPath, ["-e", "${STAY}"], { detached: true }).pid))`;
  const { child, end } = spawnTree(process.execPath, ["-e", script], { ...options, scratch });
  const pids = [child.pid, Number(await once(child.stdout, "data"))];
  expect(pids.map(isAlive)).toEqual([true, true]);
  await end();
  expect([...pids.map(isAlive), existsSync(scratch)]).toEqual([false, false, false]);
});

test("a program that cannot start is never signalled, and its tree can still be ended", async () => {
  const { child, end } = spawnTree(join(tmpdir(), "no-such-program"), [], options);
  expect(child.kill(0)).toBe(false);
  expect(await once(child, "error")).toMatchObject([{ code: "ENOENT" }]);
  await end();
});

test("the guard of one process leaves it alone, and exits with it", async () => {
  const child = spawn(process.execPath, ["-e", "process.exitCode = 7"]);
  await Promise.all([guardProcess(child), once(child, "exit")]);
  expect(child.exitCode).toBe(7);
});
