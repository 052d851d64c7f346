import { join } from "node:path";
import { withDefaults } from "./merge.js";
import type { Preset } from "./preset.js";

export const phpactor: Preset = {
  name: "phpactor",
  args: ["language-server"],
  // Otherwise Phpactor offers to write a `.phpactor.json`.
  initializationOptions: { "language_server_configuration.auto_config": false },
  prepare: (launch) => ({
    ...launch,
    initializationOptions: withDefaults(launch.initializationOptions, {
      "indexer.index_path": join(launch.scratch, "index"),
    }),
  }),
};
