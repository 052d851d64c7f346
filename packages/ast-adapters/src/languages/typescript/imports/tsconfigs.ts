import type { ProjectView } from "@arch-index/model";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { type Packages, splitRequest } from "./packages.js";
import { asObject, asStrings, firstOf, type Json, matchPattern, readJson } from "./project-files.js";

/** A setting, and the folder of the file that has it. */
interface Setting<Value> {
  readonly value: Value;
  readonly folder: string;
}

interface Options {
  paths?: Setting<Json>;
  baseUrl?: Setting<string>;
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

  constructor(project: ProjectView, packages: Packages) {
    this.#files = project.projectFiles;
    this.#packages = packages;
  }

  aliased(request: string, from: string): Aliased {
    const candidates: string[] = [];
    let claimed = false;
    for (const { value: options, folder: own } of this.#governing(from)) {
      const { paths, baseUrl } = options;
      const locate = (folder: string, path: string): string =>
        joinPath(CONFIG_FOLDER.test(path) ? own : folder, path.replace(CONFIG_FOLDER, ""));
      const base = baseUrl && locate(baseUrl.folder, baseUrl.value);
      const match = paths && matchPattern(paths.value, request);
      if (paths && match) {
        const targets = asStrings(paths.value[match.key]).filter((target) => !target.includes("node_modules"));
        candidates.push(...targets.map((target) => locate(base ?? paths.folder, target.split("*").join(match.star))));
        claimed ||= match.key !== "*" && targets.length > 0;
      }
      if (base !== undefined) candidates.push(joinPath(base, request));
    }
    return { candidates, claimed };
  }

  /** The nearest configuration that maps any request, with those that it references. */
  #governing(from: string): Setting<Options>[] {
    let governing = this.#byFolder.get(from);
    if (governing) return governing;
    const path = ["tsconfig.json", "jsconfig.json"]
      .map((name) => joinPath(from, name))
      .find((file) => this.#files.has(file));
    governing = (path === undefined ? [] : [path, ...this.#references(path)])
      .map((file) => ({ value: this.#read(file, []), folder: parentOf(file) }))
      .filter(({ value }) => value.paths || value.baseUrl);
    const parent = ancestorsOf(from)[1];
    if (governing.length === 0 && parent !== undefined) governing = this.#governing(parent);
    this.#byFolder.set(from, governing);
    return governing;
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
      const base = this.#locate(request, folder);
      if (base !== undefined) Object.assign(options, this.#read(base, [...extending, path]));
    }
    const { paths, baseUrl } = asObject(config.compilerOptions);
    if (paths !== undefined) options.paths = { value: asObject(paths), folder };
    if (typeof baseUrl === "string") options.baseUrl = { value: baseUrl, folder };
    return options;
  }

  #locate(request: string, from: string): string | undefined {
    const { name, subpath } = splitRequest(request);
    const bases = request.startsWith(".")
      ? [joinPath(from, request)]
      : this.#packages.named(name, from).map((folder) => joinPath(folder, subpath));
    return firstOf(bases, (base) =>
      [base, `${base}.json`, joinPath(base, "tsconfig.json")].find((file) => this.#files.has(file)),
    );
  }
}
