import { resolve } from "node:path";
import { ArchIndexError } from "@arch-index/core";
import type { Command } from "commander";
import { describeConfirmation, describeRefresh, displayPath } from "../format.js";
import { examples } from "../help.js";
import { type GlobalOptions, parsePath } from "../options.js";
import { withIndex } from "../with-index.js";

interface BuildOptions extends GlobalOptions {
  readonly full?: boolean;
}

export function define(command: Command): void {
  command
    .description("bring the index up to date (the default command)")
    .argument("[dir]", "the project's root", parsePath)
    .option("--full", "read and parse every file again, trusting no cache")
    .addHelpText(
      "after",
      examples({
        "arch-index build": "parse only what has changed",
        "arch-index build ../shop --mode ast": "index another project, with no language server",
      }),
    )
    .action((dir: string | undefined) => build(dir, command.optsWithGlobals()));
}

function build(dir: string | undefined, options: BuildOptions): Promise<void> {
  const directory = dir === undefined ? options.directory : resolve(options.directory ?? ".", dir);
  return withIndex({ ...options, directory }, async ({ index, output, signal }) => {
    const { root, indexPath } = index;
    const result = await (options.full ? index.reloadFull({ signal }) : index.ensureFresh({ signal }));
    if (!result.saved) throw new ArchIndexError("environment", `${displayPath(indexPath)} could not be written`);
    // The static index is complete, so it is reported now and not after the language servers have answered.
    if (!options.json) output.summary(result, describeRefresh(result, indexPath));
    const counts = await index.confirm({ signal });
    if (options.json) output.json({ root, indexPath, ...result, counts });
    else if (counts.confirmed > 0 || counts.outOfTime) output.summary(counts, describeConfirmation(counts));
  });
}
