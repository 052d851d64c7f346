import type { Language } from "../../language.js";
import { PythonResolver } from "./imports/resolver.js";

const PROJECT_FILES = new Set(["pyproject.toml", "setup.py", "setup.cfg"]);

export const python: Language = {
  id: "python",
  typesFollowImports: true,
  extensions: [".py", ".pyi"],
  parsers: [() => import("./extract.js")],
  imports: {
    family: "python",
    isProjectFile: (name) => PROJECT_FILES.has(name),
    createResolver: (project) => new PythonResolver(project),
  },
};
