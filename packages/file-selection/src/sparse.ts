import { join } from "node:path";
import { folderOf } from "@arch-index/model";
import { inspect } from "./disk.js";
import type { Filters } from "./filters.js";
import { fromBytes } from "./git/bytes.js";
import { Inputs } from "./git/inputs.js";
import { rootScope } from "./git/scope.js";

/** Counts the sources that a sparse checkout leaves off the disk. Git's index is read again only once it has changed. */
export class SparseSources {
  readonly #root: string;
  readonly #filters: Filters;
  #known: { inputs: Inputs; byFolder: ReadonlyMap<string, readonly string[]> } | undefined;

  constructor(root: string, filters: Filters) {
    this.#root = root;
    this.#filters = filters;
  }

  /** `directories` are those that the scan entered. A sparse index names a whole folder, which then counts as one. */
  count(directories: readonly string[]): number {
    if (!this.#known || this.#known.inputs.changed()) {
      this.#known = undefined;
      const inputs = new Inputs();
      this.#known = { inputs, byFolder: this.#read(inputs) };
    }
    if (this.#known.byFolder.size === 0) return 0;
    const entered = new Set(directories);
    let count = 0;
    for (const [folder, paths] of this.#known.byFolder) {
      // Git's mark does not prove a file absent: people also set it to hide their own edits.
      const isAbsent = (path: string): boolean => inspect(join(this.#root, path)) === "missing";
      count += entered.has(folder.slice(0, -1)) ? paths.filter(isAbsent).length : paths.length;
    }
    return count;
  }

  #read(inputs: Inputs): Map<string, string[]> {
    const { checkout, prefix } = rootScope(this.#root, false, inputs);
    const byFolder = new Map<string, string[]>();
    for (const marked of checkout.tracked?.skipWorktree(prefix) ?? []) {
      const path = fromBytes(marked);
      if (!this.#filters.wouldHoldSource(path)) continue;
      const paths = byFolder.get(folderOf(path));
      if (paths) paths.push(path);
      else byFolder.set(folderOf(path), [path]);
    }
    return byFolder;
  }
}
