import { posix } from "node:path";
import { folderOf, type ModuleAnswer, type ModuleResolver, type ProjectView } from "@arch-index/model";
import type { ImportRules } from "../language.js";
import { append } from "./collections.js";

/** Whether a folder, which ends with `/` or is the root `""`, may be on the search path for this request. */
type IsSearched = (folder: string, request: string) => boolean;

/**
 * For languages that import a file by its path. A request is one character and then the path. `.` looks beside the
 * importing file, `<` on the search path, and `"` first beside the file and then on the search path.
 */
export class PathResolver implements ModuleResolver {
  readonly #sources: ProjectView["sources"];
  readonly #isSearched: IsSearched;
  readonly #byFileName = new Map<string, string[]>();

  constructor(project: ProjectView, isSearched: IsSearched) {
    this.#sources = project.sources;
    this.#isSearched = isSearched;
    for (const path of project.sources.keys()) append(this.#byFileName, posix.basename(path), path);
  }

  resolve(request: string, from: string): ModuleAnswer {
    const [mark, path] = [request[0], posix.normalize(request.slice(1))];
    const beside = posix.join(folderOf(from), path);
    if (mark !== "<" && !path.startsWith("/") && this.#sources.has(beside)) return { paths: [beside] };
    if (mark === ".") return "unresolved";
    const found = (this.#byFileName.get(posix.basename(path)) ?? []).filter(
      (file) => `/${file}`.endsWith(`/${path}`) && this.#isSearched(file.slice(0, -path.length), request),
    );
    if (found.length === 0) return "external";
    const nearness = found.map((file) => sharedFolders(file, from));
    const best = nearness.reduce((a, b) => Math.max(a, b));
    const nearest = found.filter((_, at) => nearness[at] === best);
    return nearest.length === 1 ? { paths: nearest } : "unresolved";
  }
}

function sharedFolders(left: string, right: string): number {
  let count = 0;
  for (let at = 0; at < left.length && left[at] === right[at]; at++) if (left[at] === "/") count++;
  return count;
}

/** The import rules of a language whose requests are those of `PathResolver`. */
export function importsByPath(
  family: string,
  isSearched: IsSearched = () => true,
  globalKeyOf?: ModuleResolver["globalKeyOf"],
): ImportRules {
  const createResolver = (project: ProjectView): ModuleResolver =>
    Object.assign(new PathResolver(project, isSearched), { globalKeyOf });
  return { family, isProjectFile: () => false, createResolver };
}
