/** The program that each parser child runs. */
import { fileURLToPath } from "node:url";
import { loadBundle } from "./load-bundle.js";

const path = fileURLToPath(new URL("parsers.cjs", import.meta.url));
const { exports, keep } = loadBundle<typeof import("./parsing/serve-parses.js")>(path, { sharesCores: true });
void exports.serveParses(keep);
