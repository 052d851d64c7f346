import { existsSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "@arch-index/model";
import { readText } from "../paths.js";
import type { LoadSignal } from "../server/loading.js";
import { gistOf } from "../server/server-process.js";
import { describeCargoProject } from "./cargo-project.js";
import { withDefaults } from "./merge.js";
import { addsOrRemoves, type Launch, type Preset, type RunLimits } from "./preset.js";

interface ServerStatus {
  readonly health: "ok" | "warning" | "error";
  readonly quiescent: boolean;
  readonly message?: string;
}

const byStatus: LoadSignal = (connection, loading) => {
  loading.begin("workspace");
  connection.onNotification<ServerStatus>("experimental/serverStatus", ({ health, quiescent, message }) => {
    loading.projectError = health === "ok" ? undefined : `rust-analyzer reports: ${gistOf(message ?? health)}`;
    if (quiescent) loading.end("workspace");
    else loading.begin("workspace");
  });
};

export const rustAnalyzer: Preset = {
  name: "rust-analyzer",
  initializationOptions: {
    cargo: { buildScripts: { enable: false } },
    procMacro: { enable: false },
    checkOnSave: false,
    cachePriming: { enable: false },
    files: { watcher: "client" },
    workspace: { symbol: { search: { kind: "all_symbols" } } },
  },
  prepare,
  loadSignal: byStatus,
  projectFiles: /^(Cargo\.lock|rust-toolchain(\.toml)?)$/,
  restartsOn: addsOrRemoves,
};

export function isCargoWorkspace(folder: string): boolean {
  return /^\s*\[workspace[\].]/m.test(readText(join(folder, "Cargo.toml")) ?? "");
}

/** If rust-analyzer runs Cargo itself, it writes `Cargo.lock`, and offline it silently loses the standard library. */
async function prepare(launch: Launch, limits: RunLimits): Promise<Launch> {
  const section = isRecord(launch.settings) ? launch.settings["rust-analyzer"] : undefined;
  const given = withDefaults(section, launch.initializationOptions);
  const describesItself =
    (isRecord(given) && given.linkedProjects) || existsSync(join(launch.root, "rust-project.json"));
  const { project, doubt } = describesItself ? {} : await describeCargoProject(launch, limits);
  const options = withDefaults(given, describesItself ? {} : { linkedProjects: project ? [project] : [] });
  return {
    ...launch,
    env: { CARGO_TARGET_DIR: launch.scratch, ...launch.env },
    initializationOptions: options,
    // Settings that are sent later replace the initial options, so they must be the same.
    settings: { "rust-analyzer": options },
    doubt,
  };
}
