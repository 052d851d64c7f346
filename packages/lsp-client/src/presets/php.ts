import { join } from "node:path";
import type { LoadSignal } from "../server/loading.js";
import { withDefaults } from "./merge.js";
import type { Preset } from "./preset.js";

const byIndexing: LoadSignal = (connection, loading) => {
  loading.begin("index");
  connection.onNotification("indexingStarted", () => loading.begin("index"));
  connection.onNotification("indexingEnded", () => loading.end("index"));
};

export const phpactor: Preset = {
  name: "phpactor",
  args: ["language-server"],
  // Otherwise it offers to write a `.phpactor.json`.
  initializationOptions: { "language_server_configuration.auto_config": false },
  prepare: (launch) => ({
    ...launch,
    initializationOptions: withDefaults(launch.initializationOptions, {
      "indexer.index_path": join(launch.scratch, "index"),
    }),
  }),
};

export const intelephense: Preset = {
  name: "intelephense",
  args: ["--stdio"],
  settings: { intelephense: { telemetry: { enabled: false } } },
  prepare: (launch) => ({
    ...launch,
    initializationOptions: withDefaults(launch.initializationOptions, {
      storagePath: launch.scratch,
      globalStoragePath: launch.scratch,
    }),
  }),
  loadSignal: byIndexing,
};
