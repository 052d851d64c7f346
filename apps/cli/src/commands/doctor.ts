import { diagnose } from "@arch-index/core";
import type { Command } from "commander";
import { EXIT } from "../exit-codes.js";
import { table } from "../format.js";
import { examples } from "../help.js";
import { type GlobalOptions, openOptionsOf } from "../options.js";
import { Output } from "../terminal/output.js";

export function define(command: Command): void {
  command
    .description("check the configuration, index, parsers, trust and language servers")
    .addHelpText("after", examples({ "arch-index doctor --trust": "also start each server, to see that it works" }))
    .action(() => doctor(command.optsWithGlobals()));
}

async function doctor(options: GlobalOptions): Promise<void> {
  const findings = await diagnose(openOptionsOf(options));
  if (findings.some(({ status }) => status === "broken")) process.exitCode = EXIT.negative;
  const rows = findings.map(({ status, topic, language, message }) => [
    status,
    language ? `${language} ${topic}` : topic,
    message,
  ]);
  new Output(options).result({ findings }, table(rows));
}
