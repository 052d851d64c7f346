import { formatRefs } from "@arch-index/core";
import type { Command } from "commander";
import { EXIT } from "../exit-codes.js";
import { BUDGET_HELP, examples, TARGET_HELP } from "../help.js";
import { type BudgetOptions, parsePositive } from "../options.js";
import { withIndex } from "../with-index.js";

interface RefsOptions extends BudgetOptions {
  readonly all?: boolean;
  readonly ask?: boolean;
}

export function define(command: Command): void {
  command
    .description("list a symbol's uses, with their source lines")
    .argument("<target>", TARGET_HELP)
    .option("--all", "also list every other line that has the name")
    .option("--budget <tokens>", BUDGET_HELP, parsePositive)
    .option("--ask", "first have the language server confirm this target")
    .addHelpText(
      "after",
      examples({
        "arch-index refs Cart.add": "who calls a method",
        "arch-index refs shop/cart.py:21": "the symbol at a line",
      }),
    )
    .action((target: string) => refs(target, command.optsWithGlobals()));
}

function refs(target: string, options: RefsOptions): Promise<void> {
  return withIndex(options, async ({ index, output, signal }) => {
    if (options.ask) await index.confirm({ target, signal });
    const answer = await index.refs(target, { all: options.all, signal });
    if (answer.status !== "found") process.exitCode = EXIT.negative;
    output.answer(answer, () => formatRefs(answer, options.budget));
  });
}
