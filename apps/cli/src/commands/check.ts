import type { Command } from "commander";
import { EXIT } from "../exit-codes.js";
import { displayPath } from "../format.js";
import { examples } from "../help.js";
import type { GlobalOptions } from "../options.js";
import { withIndex } from "../with-index.js";

export function define(command: Command): void {
  command
    .description("exit 1 if the index file is stale, changing nothing")
    .addHelpText("after", examples({ "arch-index check --quiet || echo stale": "use the exit code in a script" }))
    .action(() => check(command.optsWithGlobals()));
}

function check(options: GlobalOptions): Promise<void> {
  return withIndex(options, async ({ index, output, signal }) => {
    const result = await index.check({ signal });
    if (!result.fresh) process.exitCode = EXIT.negative;
    const state = result.fresh ? "up to date" : `${result.reason}; run arch-index build`;
    output.summary(result, `${displayPath(index.indexPath)} is ${state}`);
  });
}
