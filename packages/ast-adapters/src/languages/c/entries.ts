import { ENTRY, type EntryConventions } from "@arch-index/model";
import { anyName, MAIN_FUNCTION, specialMethods } from "../../kit/entry-rules.js";

const OPERATOR = /^operator\b/;

export const entries: EntryConventions = {
  rules: [
    { ...MAIN_FUNCTION, name: anyName("main wmain WinMain wWinMain DllMain LLVMFuzzerTestOneInput") },
    { entry: ENTRY.special, kind: "function", name: OPERATOR },
    specialMethods(OPERATOR),
    specialMethods("~*"),
  ],
};
