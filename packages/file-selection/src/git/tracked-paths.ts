import { join } from "node:path";
import { compareText } from "@arch-index/model";
import { inspectTarget, readBytes } from "../disk.js";
import { foldCase } from "./bytes.js";
import type { GitConfig } from "./config.js";
import { parseIndexFile } from "./index-file.js";
import type { Inputs } from "./inputs.js";

/** What git tracks in one checkout. Git's index is not read until the first lookup. */
export class TrackedPaths {
  readonly #gitDir: string;
  readonly #config: GitConfig;
  readonly #inputs: Inputs;
  /** The results so far. Git rewrites its index all the time, which matters only if one of them would now differ. */
  readonly #answers = new Map<string, boolean>();
  #paths: readonly string[] | undefined;

  constructor(gitDir: string, config: GitConfig, inputs: Inputs) {
    this.#gitDir = gitDir;
    this.#config = config;
    this.#inputs = inputs;
  }

  /** Whether git tracks the file, or the folder as a submodule, or anything in the folder. */
  has(path: string, isFolder: boolean): boolean {
    return this.#lookUp(path) || (isFolder && this.#lookUp(`${path}/`));
  }

  #lookUp(query: string): boolean {
    this.#paths ??= this.#parse(this.#inputs.watch(join(this.#gitDir, "index"), (content) => this.#reload(content)));
    const answer = search(this.#paths, query);
    this.#answers.set(query, answer);
    return answer;
  }

  #reload(content: Buffer | undefined): boolean {
    const paths = this.#parse(content);
    this.#paths = paths;
    return [...this.#answers].every(([query, answer]) => search(paths, query) === answer);
  }

  #parse(content: Buffer | undefined): string[] {
    const paths = parseIndexFile(content, this.#config.hashBytes, (name) => {
      const location = join(this.#gitDir, name);
      return inspectTarget(location)?.isFile() ? readBytes(location) : undefined;
    });
    return this.#config.ignoreCase ? paths.map(foldCase).sort(compareText) : paths;
  }
}

/** Looks for a path or, if the query ends with a slash, for any path that starts with it. */
function search(sorted: readonly string[], query: string): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? "") < query) low = middle + 1;
    else high = middle;
  }
  const found = sorted[low] ?? "";
  return query.endsWith("/") ? found.startsWith(query) : found === query;
}
