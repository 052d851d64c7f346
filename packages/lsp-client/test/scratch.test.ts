import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createScratch } from "../src/server/scratch.js";

test("only the old scratch folders of dead hosts are removed", () => {
  const folder = mkdtempSync(join(tmpdir(), "scratch-"));
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  const dead = spawnSync(process.execPath, ["--version"]).pid;
  const recent = `arch-index-server-${dead}-recent`;
  const kept = [recent, `arch-index-server-${process.pid}-living`, `other-${dead}-abcdef`];
  for (const name of [...kept, `arch-index-server-${dead}-abcdef`]) {
    mkdirSync(join(folder, name, "data"), { recursive: true });
    if (name !== recent) utimesSync(join(folder, name), 0, 0);
  }
  const created = basename(createScratch());
  expect(readdirSync(folder).sort()).toEqual([...kept, created].sort());
});
