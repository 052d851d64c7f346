import { join } from "node:path";
import { parseArgs } from "node:util";
import { ArchIndexError, messageOf } from "@arch-index/model";
import { countOption, runCommand } from "../command.js";
import { corporaFrom } from "../corpora.js";
import { markdownTable } from "../report.js";
import { damageCache } from "../soak/damage.js";
import { editInOneEngine } from "../soak/edits.js";
import { walkHistory } from "../soak/history.js";
import { killBuilds } from "../soak/kills.js";
import { mutateSources } from "../soak/mutations.js";
import { shareRoot, switchBranches } from "../soak/races.js";
import { type Trial, Workbench } from "../soak/workbench.js";
import { CHECKOUT, run, withScratch } from "../work.js";

const TRIALS: Readonly<Record<string, Trial>> = {
  kills: killBuilds,
  processes: shareRoot,
  branches: switchBranches,
  cache: damageCache,
  edits: editInOneEngine,
  mutations: mutateSources,
  history: walkHistory,
};
/** The corpora that are known by name come without their history. */
const DEFAULT_TRIALS = Object.keys(TRIALS).filter((name) => name !== "history");

const USAGE = `Tries to break the index of a real project. Exits with 1 if it ever is torn, stale or wrong.

npm run bench:soak -- [CORPUS | DIRECTORY]... [options]   (tokio)
  --trials A,B  any of ${Object.keys(TRIALS).join(", ")} (all but history)
  --seed N      for the random choices (1)`;

await runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { trials: { type: "string" }, seed: { type: "string", default: "1" } },
  });
  const seed = countOption("seed", values.seed);
  const trials = (values.trials?.split(",") ?? DEFAULT_TRIALS).map((name) => {
    const trial = Object.hasOwn(TRIALS, name) ? TRIALS[name] : undefined;
    if (!trial) throw new ArchIndexError("bad-argument", `"${name}" is none of ${Object.keys(TRIALS).join(", ")}.`);
    return { name, trial };
  });
  const corpora = corporaFrom(positionals.length > 0 ? positionals : ["tokio"]);
  for (const folder of ["apps/cli", "packages/core", "packages/ast-adapters"]) {
    run(process.execPath, [join(CHECKOUT, "scripts/bundle.mjs")], join(CHECKOUT, folder));
  }

  const rows = [["Trial", "Corpus", "Result"]];
  for (const corpus of corpora) {
    for (const { name, trial } of trials) {
      const result = await withScratch((scratch) => trial(new Workbench(corpus, scratch, seed))).catch((error) => {
        console.error(error);
        process.exitCode = 1;
        return `FAILED: ${messageOf(error).split("\n")[0]}`;
      });
      console.error(`${corpus.name}, ${name}: ${result}`);
      rows.push([name, corpus.name, result]);
    }
  }
  console.log(markdownTable(rows));
});
