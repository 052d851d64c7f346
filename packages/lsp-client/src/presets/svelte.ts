import { byBlocking } from "../server/loading.js";
import { addsOrRemoves, type Preset } from "./preset.js";

export const svelteserver: Preset = {
  name: "svelteserver",
  args: ["--stdio"],
  loadSignal: byBlocking,
  // A changed script needs a restart, since the server takes every opened file for a component.
  projectFiles: /\.([cm]?[jt]sx?|json)$/,
  restartsOn: addsOrRemoves,
};
