import type { Language } from "../../language.js";
import { GoResolver } from "./imports/resolver.js";

export const go: Language = {
  id: "go",
  extensions: [".go"],
  implementsImplicitly: true,
  // For an embedded field, gopls lists the uses of its type.
  isUnconfirmable: ({ signature }) => signature.endsWith("[embedded]"),
  parsers: [() => import("./extract.js")],
  imports: {
    family: "go",
    isProjectFile: (name) => name === "go.mod" || name === "go.work",
    createResolver: (project) => new GoResolver(project),
  },
};
