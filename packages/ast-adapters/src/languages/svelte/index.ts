import type { Language } from "../../language.js";
import { ecmascript } from "../typescript/index.js";

export const svelte: Language = {
  ...ecmascript,
  id: "svelte",
  extensions: [".svelte"],
  namedByFile: true,
  parsers: [() => import("./extract.js")],
};
