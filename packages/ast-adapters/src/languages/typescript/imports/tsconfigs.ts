import { posix } from "node:path";
import type { ProjectView } from "@arch-index/model";
import { append, getOrCreate } from "../../../kit/collections.js";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { baseCandidates } from "./base-configs.js";
import type { Packages } from "./packages.js";
import { asObject, asStrings, type Json, matchPattern, readJson } from "./project-files.js";

/** A setting, and the folder of the file that has it. */
interface Setting<Value> {
  readonly value: Value;
  readonly folder: string;
}

const TEXT_OPTIONS = ["baseUrl", "rootDirs", "rootDir", "outDir", "declarationDir", "moduleSuffixes"] as const;

interface Options extends Partial<Record<(typeof TEXT_OPTIONS)[number] | "include", Setting<string[]>>> {
  paths?: Setting<Json>;
}

/** Where `paths` and `baseUrl` say that a request may be. */
export interface Aliased {
  readonly candidates: string[];
  /** A pattern other than `*` fits, so the request is meant to be the project's. */
  readonly claimed: boolean;
}

const MAX_EXTENDS = 8;
const CONFIG_FOLDER = /^\$\{configDir\}\/?/;

/** The project's `tsconfig.json` and `jsconfig.json` files. */
export class Tsconfigs {
  readonly #files: ProjectView["projectFiles"];
  readonly #packages: Packages;
  readonly #byFolder = new Map<string, Setting<Options>[]>();
  readonly #options = new Map<string, Options>();
  /** The paths of the configurations in each folder. */
  readonly #inFolder = new Map<string, string[]>();

  constructor(project: ProjectView, packages: Packages) {
    this.#files = project.projectFiles;
    this.#packages = packages;
    for (const path of this.#files.keys()) {
      if (/^[jt]sconfig\b/.test(posix.basename(path))) append(this.#inFolder, parentOf(path), path);
    }
  }

  aliased(request: string, from: string): Aliased {
    const candidates: string[] = [];
    let claimed = false;
    for (const { value: options, folder: own } of this.#governing(from, "paths", "baseUrl")) {
      const { paths, baseUrl } = options;
      const [base] = locateAll(baseUrl, own);
      const match = paths && matchPattern(paths.value, request);
      if (paths && match) {
        const targets = asStrings(paths.value[match.key]).filter((target) => !target.includes("node_modules"));
        candidates.push(
          ...targets.map((target) => locate(target.split("*").join(match.star), base ?? paths.folder, own)),
        );
        claimed ||= match.key !== "*" && targets.length > 0;
      }
      if (base !== undefined) candidates.push(joinPath(base, request));
    }
    return { candidates, claimed };
  }

  /** Where else a relative import may lead, since `rootDirs` merges several folders into one. */
  inOtherRoots(path: string, from: string): string[] {
    return this.#governing(from, "rootDirs").flatMap(({ value, folder }) => {
      const roots = locateAll(value.rootDirs, folder);
      const nearest = ancestorsOf(path).find((ancestor) => roots.includes(ancestor));
      return nearest === undefined ? [] : roots.map((root) => joinPath(root, path.slice(nearest.length)));
    });
  }

  moduleSuffixes(from: string): string[] {
    return this.#governing(from, "moduleSuffixes").flatMap(({ value }) => value.moduleSuffixes?.value ?? []);
  }

  /** What a file in an output folder may be compiled from. It and the results are relative to `folder`. */
  sourcesOf(folder: string, built: string): string[] {
    const path = joinPath(folder, built);
    return (this.#inFolder.get(folder) ?? []).flatMap((file) => {
      const { outDir, declarationDir, rootDir, include } = this.#optionsOf(file);
      const outputs = [...locateAll(declarationDir, folder), ...locateAll(outDir, folder)];
      const output = outputs.find((candidate) => path.startsWith(`${candidate}/`));
      if (output === undefined) return [];
      // Without `rootDir`, the compiler starts at the folder that holds all that it includes.
      const included = locateAll(include, folder).map((glob) => glob.replace(/\/?\*.*/, ""));
      const roots = rootDir ? locateAll(rootDir, folder) : [...included, joinPath(folder, "src"), folder];
      return roots.map((root) => posix.relative(`/${folder}`, `/${root}${path.slice(output.length)}`));
    });
  }

  /** The nearest configuration that has one of the options, with those that it references. */
  #governing(from: string, ...names: (keyof Options)[]): Setting<Options>[] {
    return getOrCreate(this.#byFolder, `${names} ${from}`, () => {
      const path = ["tsconfig.json", "jsconfig.json"]
        .map((name) => joinPath(from, name))
        .find((file) => this.#files.has(file));
      const own = (path === undefined ? [] : [path, ...this.#references(path)])
        .map((file) => ({ value: this.#optionsOf(file), folder: parentOf(file) }))
        .filter(({ value }) => names.some((name) => value[name]));
      return own.length > 0 || from === "" ? own : this.#governing(parentOf(from), ...names);
    });
  }

  #optionsOf(path: string): Options {
    return getOrCreate(this.#options, path, () => this.#read(path, []));
  }

  /** The configurations that this one references, except those in folders of their own, which govern only those. */
  #references(path: string): string[] {
    return [readJson(this.#files.get(path)).references]
      .flat()
      .flatMap((reference) => asStrings(asObject(reference).path))
      .map((target) => joinPath(parentOf(path), target))
      .filter((file) => this.#files.has(file) && !file.endsWith("/tsconfig.json"));
  }

  /** `extending` are the files on the way here, which a cycle would lead back to. */
  #read(path: string, extending: readonly string[]): Options {
    if (extending.includes(path) || extending.length > MAX_EXTENDS) return {};
    const folder = parentOf(path);
    const config = readJson(this.#files.get(path));
    const options: Options = {};
    for (const request of asStrings(config.extends)) {
      const candidates = baseCandidates(request, folder, (name) => this.#packages.named(name, folder));
      const base = candidates.find((file) => this.#files.has(file));
      if (base !== undefined) Object.assign(options, this.#read(base, [...extending, path]));
    }
    const written = asObject(config.compilerOptions);
    if (written.paths !== undefined) options.paths = { value: asObject(written.paths), folder };
    if (config.include !== undefined) options.include = { value: asStrings(config.include), folder };
    for (const name of TEXT_OPTIONS) {
      if (written[name] !== undefined) options[name] = { value: asStrings(written[name]), folder };
    }
    return options;
  }
}

/** A path starts at `folder`, or with `${configDir}` at `own`, the folder of the configuration that inherits it. */
function locate(path: string, folder: string, own: string): string {
  return joinPath(CONFIG_FOLDER.test(path) ? own : folder, path.replace(CONFIG_FOLDER, ""));
}

function locateAll(setting: Setting<string[]> | undefined, own: string): string[] {
  return setting?.value.map((path) => locate(path, setting.folder, own)) ?? [];
}
