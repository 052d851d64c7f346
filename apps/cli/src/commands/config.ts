import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  ArchIndexError,
  configJsonSchema,
  inspectConfig,
  PROJECT_CONFIG_FILE,
  resolveRoot,
  starterConfigText,
} from "@arch-index/core";
import { isRecord, messageOf } from "@arch-index/core/internal";
import type { Command } from "commander";
import { displayPath, table } from "../format.js";
import { examples } from "../help.js";
import { type GlobalOptions, openOptionsOf } from "../options.js";
import { Output } from "../terminal/output.js";

export function define(command: Command): void {
  command.description("show the configuration, start a file, or print the schema").addHelpText(
    "after",
    examples({
      "arch-index config show --mode ast": "see which layer sets each value",
      "arch-index config schema > schema.json": "for completion in an editor",
    }),
  );
  const actions = [
    ["show", "print each effective value with the layer that sets it", show],
    ["init", "write a commented .arch-index.json, unless there is one", init],
    ["schema", "print the JSON Schema of a configuration file", schema],
  ] as const;
  for (const [name, description, action] of actions) {
    command
      .command(name)
      .description(description)
      .action(() => action(command.optsWithGlobals()));
  }
}

function show(options: GlobalOptions): void {
  const { root, config, sources, files, warnings } = inspectConfig(openOptionsOf(options));
  const output = new Output(options);
  for (const { message } of warnings) output.warn(message);

  const values = Object.entries(config)
    .flatMap(([key, value]) => settingsIn(key, value))
    .map(([key, value]) => [key, sources[key] ?? "default", JSON.stringify(value)]);
  const paths = files.map(({ layer, path, exists }) => [layer, `${displayPath(path)}${exists ? "" : " (not found)"}`]);
  output.result({ root, config, sources, files }, [
    ...table([["KEY", "LAYER", "VALUE"], ...values]),
    "",
    ...table([["LAYER", "FILE"], ...paths]),
  ]);
}

/** Layers merge one level deep, so that is where a value has one source. */
function settingsIn(key: string, value: unknown): [string, unknown][] {
  const inner = isRecord(value) ? Object.entries(value) : [];
  return inner.length > 0 ? inner.map(([name, setting]) => [`${key}.${name}`, setting]) : [[key, value]];
}

function init(options: GlobalOptions): void {
  const path = join(resolveRoot(openOptionsOf(options)), PROJECT_CONFIG_FILE);
  try {
    // `wx` fails on whatever is there, a dangling symlink included.
    writeFileSync(path, starterConfigText(), { flag: "wx" });
  } catch (cause) {
    const exists = (cause as NodeJS.ErrnoException).code === "EEXIST";
    const problem = exists ? "already exists and was left as it is" : `could not be written: ${messageOf(cause)}`;
    throw new ArchIndexError("environment", `${displayPath(path)} ${problem}`, { cause });
  }
  new Output(options).summary({ path }, `Wrote ${displayPath(path)}`);
}

function schema(options: GlobalOptions): void {
  new Output(options).json(configJsonSchema(), 2);
}
