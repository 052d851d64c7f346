// Measures, inside real OpenCode, how long the plugin holds a tool call. It works on a copy of the folder.
// Usage: npx tsx apps/opencode-plugin/test/measure/read-delay.ts FOLDER FILE-TO-EDIT.py
import { appendFileSync, copyFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled, MAJORS, startOpenCode } from "../support/opencode.js";
import { packPlugin } from "../support/pack.js";

const ROUNDS = 9;
const INDEX = ".arch-index/ARCH_INDEX.md";
const [source, edited] = process.argv.slice(2);
if (!source || !edited) throw new Error("Give a folder, and the path of a Python file in it");

const plugin = await packPlugin();
const probe = join(fileURLToPath(plugin.url), "probe");
mkdirSync(probe);
copyFileSync(new URL("probe.mjs", import.meta.url), join(probe, "server.js"));
writeFileSync(
  join(probe, "package.json"),
  JSON.stringify({ name: "probe", type: "module", exports: { "./server": "./server.js" } }),
);

try {
  for (const major of MAJORS.filter(isInstalled)) {
    const host = await startOpenCode(major, { plugins: [[`${plugin.url}/probe`, { global_mode: "ast" }]] });
    try {
      const root = join(host.home, "project");
      cpSync(source, root, { recursive: true });
      const session = await host.session(root);
      const delays = () => readFileSync(join(host.home, "delays"), "utf8").trim().split("\n").map(Number);
      const delayOf = async (path: string, expected: string) => {
        const { tools } = await session.call({ tool: "grep", args: { pattern: expected, path } });
        if (!tools[0].output.includes(expected)) throw new Error(`${expected} is missing: ${tools[0].output}`);
        return delays().at(-1);
      };
      await delayOf(INDEX, "Symbols");
      const rows: Record<string, number[]> = { "after one edit": [], "nothing changed": [], "another file": [] };
      for (let round = 0; round < ROUNDS; round++) {
        const name = `added_${round}`;
        appendFileSync(join(root, edited), `\n\ndef ${name}():\n    pass\n`);
        rows["after one edit"].push(await delayOf(INDEX, name));
        rows["nothing changed"].push(await delayOf(INDEX, name));
        rows["another file"].push(await delayOf(edited, name));
      }
      console.log(`OpenCode ${major}, load average ${loadavg()[0].toFixed(1)}: start-up ${delays()[0].toFixed(0)} ms`);
      for (const [label, times] of Object.entries(rows)) {
        const sorted = times.sort((a, b) => a - b).map((ms) => ms.toFixed(1));
        console.log(`  ${label}: median ${sorted[ROUNDS >> 1]} ms (${sorted[0]} to ${sorted.at(-1)})`);
      }
    } finally {
      await host.stop();
    }
  }
} finally {
  plugin.remove();
}
