import type { ProjectView } from "@arch-index/model";
import picomatch from "picomatch";
import { joinPath } from "../../../kit/folders.js";
import type { ModuleSet } from "./requests.js";

/** A filter with more repetitions than this, or with a repeated group, could take too long to run. */
const MAX_REPETITIONS = 3;

/** The files in a set. `placesOf` gives the folders that the fixed start of a glob, such as `./pages`, may mean. */
export function filesIn(
  { globs, filter }: ModuleSet,
  sources: ProjectView["sources"],
  placesOf: (folder: string) => readonly string[],
): string[] {
  const passes = compileFilter(filter);
  const matching = (glob: string): string[] => {
    const { base, glob: rest } = glob.startsWith("**") ? { base: "", glob } : splitGlob(glob);
    const fits = picomatch(rest);
    const below = (base === "" ? [""] : placesOf(base)).map((folder) => {
      const start = folder && `${folder}/`;
      const isIn = (path: string): boolean => fits(path) && passes(`./${path}`);
      return [...sources.keys()].filter((path) => path.startsWith(start) && isIn(path.slice(start.length)));
    });
    return below.find((paths) => paths.length > 0) ?? [];
  };
  const excluded = new Set(globs.flatMap((glob) => (glob.startsWith("!") ? matching(glob.slice(1)) : [])));
  const included = new Set(globs.flatMap((glob) => (glob.startsWith("!") ? [] : matching(glob))));
  return [...included].filter((path) => !excluded.has(path));
}

/** The folders before the first special character, with their last slash, and the rest. */
function splitGlob(glob: string): { base: string; glob: string } {
  const end = glob.lastIndexOf("/", glob.search(/[*?{[]|[!+@]\(|$/)) + 1;
  return { base: glob.slice(0, end) || "./", glob: joinPath("", glob.slice(end)) || "*" };
}

/** A filter that cannot be run safely lets every file pass. */
function compileFilter(source: string | undefined): (path: string) => boolean {
  if (source === undefined || /\)[*+{]/.test(source) || source.split(/[*+{]/).length > MAX_REPETITIONS + 1) {
    return () => true;
  }
  try {
    const expression = new RegExp(source, "i");
    return (path) => expression.test(path);
  } catch {
    return () => true;
  }
}
