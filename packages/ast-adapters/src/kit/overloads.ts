import { getOrCreate } from "./collections.js";
import type { Definition } from "./outline-builder.js";
import { oneLine } from "./summary.js";

type Header = Pick<Definition, "detail" | "tags">;

/** Finds the names that are declared several times in different ways. Choosing among those takes a type checker. */
export class Overloads {
  readonly #first = new Map<string, Header>();
  readonly #overloaded = new Set<string>();

  add(key: string, header: Header): void {
    const first = getOrCreate(this.#first, key, () => header);
    if (first !== header && textOf(first) !== textOf(header)) this.#overloaded.add(key);
  }

  has(key: string): boolean {
    return this.#overloaded.has(key);
  }
}

/** The displayed signature will not do, because it is cut off, and two long ones may differ only at their ends. */
function textOf({ detail = "", tags = [] }: Header): string {
  return oneLine(`${detail} ${tags}`, Number.POSITIVE_INFINITY);
}
