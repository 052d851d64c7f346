import { posix } from "node:path";
import type { ProjectView } from "@arch-index/model";
import { getOrCreate } from "../../../kit/collections.js";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { aliasesOfKey, aliasesOfMapper } from "./alias-patterns.js";
import type { Packages } from "./packages.js";
import { asObject, asStrings, firstOf, type Json, matchPattern, readJson } from "./project-files.js";
import { type Alias, decodeRequest } from "./requests.js";

const CONFIGURATION = /(?:^|\/)(?:[^/]*\.conf(?:ig)?|webpack|vite|vitest|rspack|rollup)(?:\.[^/]*)?\.[cm]?[jt]s$/;
/** A configuration in such a folder is that of the folder above. */
const TOOL_FOLDER = /(?:^|\/)(?:\.?configs?|build|scripts|tools|webpack)(?:\/webpack)?$/;

/** Where an alias sends a request. */
interface AliasTarget {
  readonly path: string;
  /** The package that is meant if nothing is at that path. */
  readonly request: string | undefined;
}

interface Configuration {
  readonly folder: string;
  readonly aliases: readonly Alias[];
}

/** The aliases that bundlers, test runners and frameworks define. */
export class Aliases {
  readonly #packages: Packages;
  /** By the folder that they apply to. */
  readonly #configurations = new Map<string, Configuration[]>();

  constructor({ sources, projectFiles }: ProjectView, packages: Packages) {
    this.#packages = packages;
    for (const [path, requests] of sources) {
      if (!CONFIGURATION.test(path)) continue;
      const declared = requests.flatMap((request) => decodeRequest("alias", request) ?? []);
      this.#add(path, [...declared, ...builtInAliases(posix.basename(path))]);
    }
    for (const [path, text] of projectFiles) {
      if (!text.includes("moduleNameMapper")) continue;
      const json = readJson(text);
      this.#add(path, jestAliases(asObject(json.jest ?? json)));
    }
  }

  /** The targets in the nearest configurations that have an alias for the request. */
  targetsOf(request: string, from: string): AliasTarget[] {
    const nearest = firstOf(ancestorsOf(from), (folder) => {
      const targets = this.#configurations.get(folder)?.flatMap((it) => this.#targetsIn(it, request));
      return targets?.length ? targets : undefined;
    });
    return nearest ?? [];
  }

  #add(path: string, aliases: readonly Alias[]): void {
    const folder = parentOf(path);
    const scope = this.#packages.folderOf(folder) === folder ? folder : folder.replace(TOOL_FOLDER, "");
    getOrCreate(this.#configurations, scope, () => []).push({ folder, aliases });
  }

  #targetsIn({ folder, aliases }: Configuration, request: string): AliasTarget[] {
    const match = matchPattern(Object.fromEntries(aliases.map(({ pattern }) => [pattern, true])), request);
    if (!match) return [];
    const root = this.#packages.folderOf(folder) ?? folder;
    return aliases
      .flatMap(({ pattern, target }) => (pattern === match.key && target?.split("*").join(match.star)) || [])
      .map((target) => ({
        path: joinPath(target.startsWith("/") ? root : folder, target),
        request: /^[./]/.test(target) ? undefined : target,
      }));
  }
}

/** What a framework defines without being told. It says so only in generated files, which git ignores. */
function builtInAliases(configuration: string): Alias[] {
  const all = (keys: string[], targets: string[]): Alias[] =>
    keys.flatMap((key) => targets.flatMap((target) => aliasesOfKey(key, target)));
  if (configuration.startsWith("vue.config.")) return all(["@"], ["./src"]);
  if (!configuration.startsWith("nuxt.config.")) return [];
  return [
    ...all(["~", "@"], ["./app", "."]),
    ...all(["~~", "@@"], ["."]),
    ...all(["#shared"], ["./shared"]),
    ...all(["#server"], ["./server"]),
  ];
}

function jestAliases({ moduleNameMapper, rootDir }: Json): Alias[] {
  return Object.entries(asObject(moduleNameMapper)).flatMap(([source, targets]) =>
    asStrings(targets).flatMap((target) => aliasesOfMapper(source, target, asStrings(rootDir)[0])),
  );
}
