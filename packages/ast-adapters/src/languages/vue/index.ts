import type { Language } from "../../language.js";
import { ecmascript } from "../typescript/index.js";

export const vue: Language = {
  ...ecmascript,
  id: "vue",
  extensions: [".vue"],
  namedByFile: true,
  parsers: [() => import("./extract.js")],
};
