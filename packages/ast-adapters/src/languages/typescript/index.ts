import type { ImportRules, Language } from "../../language.js";
import { createResolver } from "./imports/resolver.js";

/** oxc is faster and knows the whole language, but gives up on a half-typed file, which tree-sitter recovers. */
const parsers: Language["parsers"] = [() => import("./extract.js"), () => import("./fallback.js")];

export const imports: ImportRules = {
  family: "javascript",
  isProjectFile: (name) =>
    name === "package.json" || /^(?:.*[.-])?[jt]sconfig(?:[.-].*)?\.json$|^base\.json$/.test(name),
  createResolver,
};

export const typescript: Language = {
  id: "typescript",
  typesFollowImports: true,
  extensions: [".ts", ".tsx", ".mts", ".cts", ".d.ts", ".d.mts", ".d.cts"],
  parsers,
  imports,
};

export const javascript: Language = {
  id: "javascript",
  typesFollowImports: true,
  extensions: [".js", ".jsx", ".mjs", ".cjs"],
  parsers,
  imports,
};
