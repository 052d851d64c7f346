import { posix } from "node:path";
import type { ProjectModule } from "@arch-index/model";
import { append } from "../../../kit/collections.js";
import { ancestorsOf, parentOf } from "../../../kit/folders.js";

const EXTENSION = /\.[^./]+$/;

/** Where a project's modules and packages lie. A module's stem is its path without extension or `/__init__`. */
export class Layout {
  readonly #modules = new Map<string, string[]>();
  readonly #packages = new Map<string, string[]>();
  /** Every folder that holds Python files at some depth. The root is `""`. */
  readonly folders = new Set<string>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      const stem = path.replace(EXTENSION, "");
      // A script without extension cannot be imported, and is often named after the package that it starts.
      if (stem === path) continue;
      const isPackage = posix.basename(stem) === "__init__";
      const files = isPackage ? this.#packages : this.#modules;
      append(files, isPackage ? parentOf(stem) : stem, path);
      for (const folder of ancestorsOf(parentOf(path))) this.folders.add(folder);
    }
  }

  /** The stems of all modules and regular packages. */
  get stems(): string[] {
    return [...this.#packages.keys(), ...this.#modules.keys()];
  }

  isPackage(folder: string): boolean {
    return this.#packages.has(folder);
  }

  /** Whether a file defines the module with this stem. No file defines a namespace package. */
  hasFile(stem: string): boolean {
    return this.#packages.has(stem) || this.#modules.has(stem);
  }

  /** The module with this stem. As in Python, a package comes first, then a module, then a namespace package. */
  moduleAt(stem: string): ProjectModule | undefined {
    const paths = this.#packages.get(stem) ?? this.#modules.get(stem);
    if (paths) return { paths };
    return this.folders.has(stem) ? { paths: [stem] } : undefined;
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
