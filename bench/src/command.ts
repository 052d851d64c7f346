import { ArchIndexError, messageOf, systemCodeOf } from "@arch-index/model";
import { buildParserProcess } from "../../scripts/build/bundle-package.mjs";

/** Runs a benchmark. Bad usage and a lacking environment end in one message and exit code 2. */
export async function runCommand(usage: string, main: () => Promise<void>): Promise<void> {
  if (process.argv.includes("--help")) return console.log(usage);
  process.stdout.on("error", () => process.exit());
  // A bug that the product would recover from must not pass for a result.
  process.env.ARCH_INDEX_STRICT = "1";
  try {
    await buildParserProcess();
    await main();
  } catch (error) {
    if (!(error instanceof ArchIndexError) && !systemCodeOf(error)?.startsWith("ERR_PARSE_ARGS")) throw error;
    console.error(messageOf(error));
    process.exitCode = 2;
  }
}

export function countOption(flag: string, text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new ArchIndexError("bad-argument", `--${flag} takes a whole number above 0, not "${text}".`);
}
