import type { ImportRules, Language } from "../../language.js";
import { PathResolver } from "../../path-resolver.js";

const INCLUDE_FOLDER = /^$|(?:^|\/)inc(?:lude)?\/$/;

const imports: ImportRules = {
  family: "c",
  isProjectFile: () => false,
  // `<time.h>` is the system's, even if some folder of the project has a file of that name.
  createResolver: (project) =>
    new PathResolver(
      project,
      (folder, request) => request[0] !== "<" || request.includes("/") || INCLUDE_FOLDER.test(folder),
    ),
};

const parsers: Language["parsers"] = [() => import("./extract.js")];

/** A `.h` file is read as C++ if it looks like it. */
export const c: Language = { id: "c", typesFollowImports: true, extensions: [".c", ".h"], parsers, imports };

export const cpp: Language = {
  id: "cpp",
  typesFollowImports: true,
  extensions: ".cc .cpp .cxx .c++ .hh .hpp .hxx .h++ .inl .ipp .tpp .cppm .ccm .cxxm .c++m .ixx .mpp .mxx".split(" "),
  parsers,
  imports,
};
