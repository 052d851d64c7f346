import { getOrCreate } from "./collections.js";
import type { Resolution } from "./records.js";

const NO_USERS: ReadonlyMap<string, readonly number[]> = new Map();

/** The reverse index of the resolutions: for each file, the files that refer to it. */
export class ReverseReferences {
  /** The outer key is the used file, and the inner key is the using file. */
  readonly #references = new Map<string, Map<string, readonly number[]>>();

  of(path: string): ReadonlyMap<string, readonly number[]> {
    return this.#references.get(path) ?? NO_USERS;
  }

  replace(path: string, earlier: Resolution | undefined, later: Resolution | undefined): void {
    for (const [target] of earlier?.references ?? []) {
      const users = this.#references.get(target);
      if (users?.delete(path) && users.size === 0) this.#references.delete(target);
    }
    for (const [target, references] of later?.references ?? []) {
      getOrCreate(this.#references, target, () => new Map()).set(path, references);
    }
  }
}
