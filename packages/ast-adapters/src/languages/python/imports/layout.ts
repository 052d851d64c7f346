import { posix } from "node:path";
import type { ProjectModule } from "@arch-index/model";
import { append } from "../../../kit/collections.js";
import { ancestorsOf, parentOf } from "../../../kit/folders.js";

const EXTENSION = /\.pyi?$/i;

/** Where a project's modules and packages lie. A module's place is its path without extension or `/__init__`. */
export class Layout {
  readonly #modules = new Map<string, string[]>();
  readonly #packages = new Map<string, string[]>();
  /** Every folder that holds Python files at some depth. The root is `""`. */
  readonly folders = new Set<string>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      const stem = path.replace(EXTENSION, "");
      const isPackage = posix.basename(stem) === "__init__";
      const files = isPackage ? this.#packages : this.#modules;
      const place = isPackage ? parentOf(stem) : stem;
      append(files, place, path);
      for (const folder of ancestorsOf(parentOf(path))) this.folders.add(folder);
    }
  }

  /** The places of all modules and regular packages. */
  get places(): string[] {
    return [...this.#packages.keys(), ...this.#modules.keys()];
  }

  isPackage(folder: string): boolean {
    return this.#packages.has(folder);
  }

  /** Whether a file defines the module at this place, as none does for a namespace package. */
  hasFile(place: string): boolean {
    return this.#packages.has(place) || this.#modules.has(place);
  }

  /** In Python's order: a package, a module, a namespace package. */
  moduleAt(place: string): ProjectModule | undefined {
    const paths = this.#packages.get(place) ?? this.#modules.get(place);
    if (paths) return { paths };
    return this.folders.has(place) ? { paths: [place] } : undefined;
  }

  /** The folder that holds the submodules of a package, given its `__init__` file or the folder itself. */
  folderOf(path: string): string | undefined {
    if (this.folders.has(path)) return path;
    return this.#packages.get(parentOf(path))?.includes(path) ? parentOf(path) : undefined;
  }
}

export function inside(folder: string, path: string): string {
  return folder && path ? `${folder}/${path}` : folder || path;
}
