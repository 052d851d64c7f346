import { AGENT_TOOLS, type ArchIndex } from "@arch-index/core";
import { messageOf } from "@arch-index/core/internal";
import type { Project } from "./project.js";

export interface Command {
  readonly name: string;
  readonly description: string;
  /** Resolves to the text to show, which after a failure is the reason. */
  run(args: string): Promise<string>;
}

const RELOAD = { tool: "arch_index_reload_full", description: "Rebuild the code index from nothing" };
const REFRESH = { tool: "arch_index_refresh_dirty", description: "Update the code index for changed files" };
const STATUS = { tool: "arch_index_status", description: "Show the state of the code index [--dirty-limit N]" };
const COMMANDS = {
  "arch-index-reload": RELOAD,
  "arch-index-reload-full": RELOAD,
  "arch-index-refresh": REFRESH,
  "arch-index-refresh-dirty": REFRESH,
  "arch-index-status": STATUS,
};

/** The slash commands, unless the configuration turns them off. */
export function slashCommands({ index }: Project): Command[] {
  if (!index.config().controls.enable_slash_commands) return [];
  return Object.entries(COMMANDS).map(([name, { tool, description }]) => ({
    name,
    description,
    run: (args) => runTool(index, tool, args).catch((error: unknown) => `/${name} failed: ${messageOf(error)}`),
  }));
}

async function runTool(index: ArchIndex, name: string, text: string): Promise<string> {
  const tool = AGENT_TOOLS.find((it) => it.name === name);
  if (!tool) throw new Error(`there is no tool ${name}`);
  // `opencode run` passes the user's quotes on.
  const args = text.replace(/["']/g, "").trim();
  if (args === "") return tool.run(index, {});
  if (name !== STATUS.tool) throw new Error("it takes no arguments");
  const limit = /^--dirty-limit(?:=|\s+)(\S+)$/.exec(args)?.[1];
  if (limit === undefined) throw new Error("its only option is --dirty-limit N");
  return tool.run(index, { dirty_limit: limit });
}
