// A host that outlives the files it runs from. Each leads a process group, so that a stray signal stays within it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { BINARY, project } from "./cli.js";

const PATIENTLY = { timeout: 60_000 };
const CAUSE = /the installation in .*dist was moved, removed or upgraded while it ran; restart/;
const REPLACEMENTS = {
  moved: (dist: string) => renameSync(dist, `${dist}-old`),
  upgraded: (dist: string) => appendFileSync(join(dist, "parsers.cjs"), "// The next version.\n"),
};

/** Runs a copy of the binary, which has no parser running, since the index is fresh. */
async function hostOfCopy(...args: string[]) {
  const shop = project({ "cart.py": "class Cart: pass\n" });
  const dist = join(shop.base, "copy/dist");
  cpSync(dirname(BINARY), dist, { recursive: true });
  await shop.run("build", "--mode", "ast");
  const env = { HOME: shop.home, USERPROFILE: shop.home };
  const child = spawn(process.execPath, [join(dist, "index.js"), ...args], { cwd: shop.root, env, detached: true });
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      output += text;
    });
  }
  const says = (pattern: RegExp) => vi.waitFor(() => expect(output).toMatch(pattern), PATIENTLY);
  return { shop, dist, child, says };
}

test.for(Object.keys(REPLACEMENTS))("watch names the cause when it is %s, and keeps the old index", async (how) => {
  const { shop, dist, child, says } = await hostOfCopy("watch", "--mode", "ast");
  await says(/1 file/);
  REPLACEMENTS[how](dist);
  shop.write({ "pay.py": "def pay(): pass\n" });
  await says(CAUSE);
  expect([child.exitCode, child.signalCode]).toEqual([null, null]);
  expect(shop.read(".arch-index/ARCH_INDEX.md")).not.toContain("pay.py");
});
