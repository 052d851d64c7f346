import type { Resolution } from "@arch-index/graph";
import type { IndexedFile } from "@arch-index/model";
import type { Model } from "../../engine/model.js";
import type { Snapshot } from "../../engine/snapshot.js";

const MODULE_NAME = /([^/\\.:]+)(?:\/(?:__init__|index|mod))?(?:\.d)?\.\w+$/;
const REQUESTED_NAME = /([\w$-]+)(?:\.[cm]?[jt]sx?)?$/;

interface Links {
  readonly paths: readonly string[];
  /** The last parts of its requests that led to no file of that name. A server may know a path that we do not. */
  readonly looseNames: readonly string[];
}

const linksByResolution = new WeakMap<object, Links>();

/** The edited files and all that depend on them, directly or not: in any of these, a name may now mean something else. */
export function affectedBy(edited: readonly string[], snapshot: Snapshot, { graph, files }: Model): Set<string> {
  const byPath = new Map<string, string[]>();
  const byName = new Map<string, string[]>();
  const add = (dependents: Map<string, string[]>, key: string, path: string): void => {
    if (!dependents.get(key)?.push(path)) dependents.set(key, [path]);
  };
  for (const [path, file] of files) {
    const resolution = graph.resolutionOf(path);
    if (!resolution) continue;
    const requests = snapshot.sources.get(path)?.digest?.requests ?? [];
    const links = linksByResolution.get(resolution) ?? linksOf(resolution, graph.importsOf(path), requests, file);
    linksByResolution.set(resolution, links);
    for (const target of links.paths) add(byPath, target, path);
    for (const name of links.looseNames) add(byName, name, path);
  }

  const affected = new Set(edited);
  for (const path of affected) {
    for (const dependent of byPath.get(path) ?? []) affected.add(dependent);
    for (const dependent of byName.get(moduleNameOf(path)) ?? []) affected.add(dependent);
  }
  return affected;
}

function linksOf(
  { references }: Resolution,
  imports: readonly string[],
  requests: readonly string[],
  file: IndexedFile,
): Links {
  const used = references.map(([target]) => target);
  const found = new Set([...imports, ...used].map(moduleNameOf));
  const names = new Set(requests.flatMap((request) => REQUESTED_NAME.exec(request)?.[1] ?? []));
  // Rust's `mod cart;` takes nothing from that file, and would make every file of a crate depend on every other.
  const declared = file.language === "rust" ? file.outline.symbols.filter(({ kind }) => kind === "module") : [];
  const imported = imports.filter((path) => !declared.some(({ name }) => name === moduleNameOf(path)));
  return { paths: [...new Set([...imported, ...used])], looseNames: [...names].filter((name) => !found.has(name)) };
}

/** `cart` for `shop/cart.py` and for `cart/index.ts`. */
function moduleNameOf(path: string): string {
  return MODULE_NAME.exec(path)?.[1] ?? path;
}
