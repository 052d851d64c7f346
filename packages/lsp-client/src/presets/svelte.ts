import { byBlocking } from "../server/loading.js";
import { addsOrRemoves, type Preset } from "./preset.js";

export const svelteserver: Preset = {
  name: "svelteserver",
  args: ["--stdio"],
  loadSignal: byBlocking,
  // A script cannot be shown to it: it takes whatever is opened for a component.
  projectFiles: /\.([cm]?[jt]sx?|json)$/,
  restartsOn: addsOrRemoves,
};
