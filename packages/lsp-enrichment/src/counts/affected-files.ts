import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { Resolution } from "@arch-index/graph";
import type { IndexedFile } from "@arch-index/model";
import { modulePathOf, type ProjectSnapshot } from "@arch-index/model";
import type { ResolvedProject } from "../host.js";

const LAST_WORD = /([\w$-]+)$/;

interface Dependencies {
  readonly paths: readonly string[];
  /** The last parts of its requests that led to no file of that name. A server may know a path that we do not. */
  readonly unmatchedNames: readonly string[];
}

const dependenciesByResolution = new WeakMap<object, Dependencies>();

/** The edited files and all that depend on them, directly or not: in any of these, a name may now mean something else. */
export function affectedBy(
  edited: readonly string[],
  snapshot: ProjectSnapshot,
  { graph, files }: ResolvedProject,
): Set<string> {
  const byPath = new Map<string, string[]>();
  const byName = new Map<string, string[]>();
  const add = (dependents: Map<string, string[]>, key: string, path: string): void => {
    if (!dependents.get(key)?.push(path)) dependents.set(key, [path]);
  };
  for (const [path, file] of files) {
    const resolution = graph.resolutionOf(path);
    if (!resolution) continue;
    const requests = snapshot.sources.get(path)?.summary?.requests ?? [];
    const dependencies =
      dependenciesByResolution.get(resolution) ?? dependenciesOf(resolution, graph.importsOf(path), requests, file);
    dependenciesByResolution.set(resolution, dependencies);
    for (const target of dependencies.paths) add(byPath, target, path);
    for (const name of dependencies.unmatchedNames) add(byName, name, path);
  }

  const affected = new Set(edited);
  for (const path of affected) {
    for (const dependent of byPath.get(path) ?? []) affected.add(dependent);
    for (const dependent of byName.get(moduleNameOf(path)) ?? []) affected.add(dependent);
  }
  return affected;
}

function dependenciesOf(
  { references }: Resolution,
  imports: readonly string[],
  requests: readonly string[],
  file: IndexedFile,
): Dependencies {
  const language = LANGUAGE_CATALOG.named(file.language);
  const used = references.map(([target]) => target);
  const found = new Set([...imports, ...used].map(moduleNameOf));
  const bare = requests.map((request) =>
    LANGUAGE_CATALOG.ofPath(request)?.family === language.family ? moduleNameOf(request) : request,
  );
  const names = new Set(bare.flatMap((request) => LAST_WORD.exec(request)?.[1] ?? []));
  // Declaring a submodule takes nothing from it, and would make every file depend on every other.
  const declared = language.modules?.areDeclared ? file.outline.symbols.filter(({ kind }) => kind === "module") : [];
  const imported = imports.filter((path) => !declared.some(({ name }) => name === moduleNameOf(path)));
  return { paths: [...new Set([...imported, ...used])], unmatchedNames: [...names].filter((name) => !found.has(name)) };
}

/** The last word of the file's path as a module. */
function moduleNameOf(path: string): string {
  return LAST_WORD.exec(modulePathOf(path, LANGUAGE_CATALOG.ofPath(path)))?.[1] ?? path;
}
