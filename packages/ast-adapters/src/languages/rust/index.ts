import type { Language } from "../../language.js";
import { MANIFEST } from "./modules/cargo.js";
import { RustResolver } from "./modules/resolver.js";

export const rust: Language = {
  id: "rust",
  typesFollowImports: true,
  extensions: [".rs"],
  parsers: [() => import("./extract.js")],
  imports: {
    family: "rust",
    isProjectFile: (name) => name === MANIFEST,
    createResolver: (project) => new RustResolver(project),
  },
};
