import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { test } from "vitest";

const SCRIPT = fileURLToPath(new URL("fuzz/run.ts", import.meta.url));
/** One input takes this long only if it hangs, however busy the machine. */
const HANG_MS = 60_000;

function fuzz(dialect: string, runs: number): Promise<{ failure: string | undefined; compared: number }> {
  const args = ["--import", "tsx", SCRIPT, dialect, "1", String(runs)];
  return new Promise((resolve) => {
    const child = execFile(process.execPath, args, { maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      clearTimeout(watchdog);
      const last = stdout.trimEnd().split("\n").at(-1);
      const failure = error ? `${error.killed ? "It hangs" : "It fails"} on ${last}\n${stderr}` : undefined;
      resolve({ failure, compared: Number(last) });
    });
    const watchdog = setTimeout(() => child.pid && child.kill(), HANG_MS);
    child.stdout?.on("data", () => watchdog.refresh());
  });
}

test.concurrent.for(["python", "rust"])(
  "%s: random input is read as tree-sitter reads it",
  async (dialect, { expect }) => {
    const { failure, compared } = await fuzz(dialect, 1000);
    expect(failure).toBeUndefined();
    expect(compared).toBeGreaterThan(80);
  },
);

test.concurrent.for(["c", "cpp"])("%s: random input gives ranges inside the file", async (dialect, { expect }) => {
  expect((await fuzz(dialect, 500)).failure).toBeUndefined();
});
