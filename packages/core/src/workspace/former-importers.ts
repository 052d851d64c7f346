import { posix } from "node:path";
import { LANGUAGE_CATALOG, LANGUAGES } from "@arch-index/ast-adapters";
import type { Graph } from "@arch-index/graph";
import { compareText, type FileEntry, type ModuleResolver } from "@arch-index/model";
import type { CachedFile } from "./cached-file.js";

/** The files whose imports would lead to one of the `deleted` files, were it still there. */
export function formerImporters(
  deleted: readonly Pick<FileEntry, "path" | "language">[],
  files: ReadonlyMap<string, CachedFile>,
  graph: Graph,
  createResolver: (family: string, sources: Map<string, readonly string[]>) => ModuleResolver | undefined,
): string[] {
  const importers: string[] = [];
  for (const family of new Set(LANGUAGES.flatMap(({ imports }) => imports?.family ?? []))) {
    const ofFamily = deleted.filter(({ language }) => LANGUAGE_CATALOG.named(language).family === family);
    const gone = new Set(ofFamily.map(({ path }) => path));
    if (gone.size === 0) continue;
    const members = [...files.values()].filter((file) => file.family === family);
    const sources = [...members, ...Array.from(gone, (path) => ({ path, requests: [] }))].sort((a, b) =>
      compareText(a.path, b.path),
    );
    const resolver = createResolver(family, new Map(sources.map(({ path, requests }) => [path, requests])));
    // A submodule that was imported from its package by name is now a use of that name with an unknown target.
    const names = new Set(resolver?.submodule ? Array.from(gone, (path) => posix.parse(path).name) : []);
    for (const { path, requests } of members) {
      const answers = requests.map((request) => resolver?.resolve(request, path));
      const isOrphan =
        answers.some((answer) => typeof answer === "object" && answer.paths.some((found) => gone.has(found))) ||
        [...gone].some((lost) => resolver?.couldSee?.(path, lost)) ||
        graph.resolutionOf(path)?.possible.some(([name]) => names.has(name));
      if (isOrphan) importers.push(path);
    }
  }
  return importers;
}
