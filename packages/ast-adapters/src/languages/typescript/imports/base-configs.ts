import { posix } from "node:path";
import { joinPath, parentOf } from "../../../kit/folders.js";
import { splitRequest } from "./packages.js";
import { asObject, asStrings, readJson } from "./project-files.js";

/** The files that an `extends` may mean, in order. `foldersOf` finds the project's packages by name. */
export function baseCandidates(request: string, from: string, foldersOf: (name: string) => string[]): string[] {
  const { name, subpath } = splitRequest(request);
  const bases = request.startsWith(".")
    ? [joinPath(from, request)]
    : foldersOf(name).map((folder) => joinPath(folder, subpath));
  return bases.flatMap((base) => (base.endsWith(".json") ? base : [`${base}.json`, joinPath(base, "tsconfig.json")]));
}

/** The configurations that those among `paths` extend or reference, which can have any name. */
export function namedConfigs(paths: readonly string[], read: (path: string) => string): string[] {
  const isManifest = (path: string): boolean => posix.basename(path) === "package.json";
  let names: (readonly [name: unknown, folder: string])[] | undefined;
  const foldersOf = (wanted: string): string[] => {
    names ??= paths.filter(isManifest).map((path) => [readJson(read(path)).name, parentOf(path)]);
    return names.flatMap(([name, folder]) => (name === wanted ? folder : []));
  };
  return paths.flatMap((path) => {
    if (!path.endsWith(".json") || isManifest(path)) return [];
    const config = readJson(read(path));
    const references = [config.references].flat().flatMap((reference) => asStrings(asObject(reference).path));
    return [
      ...asStrings(config.extends).flatMap((request) => baseCandidates(request, parentOf(path), foldersOf)),
      ...references.flatMap((target) => (target.endsWith(".json") ? joinPath(parentOf(path), target) : [])),
    ];
  });
}
