import { join } from "node:path";
import { compareText } from "@arch-index/model";
import { holdsCredentials } from "./credential-files.js";
import { inspect, readBytes } from "./disk.js";
import { byLocation } from "./explain.js";
import type { Filters } from "./filters.js";
import { isSettled, sameStamp, stampOf } from "./stamp.js";
import type { ScannedFile } from "./types.js";

const MAX_BYTES = 1 << 20;

/** Finds the project files that count only because another one names them, as a tsconfig names what it extends. */
export class NamedFiles {
  readonly #root: string;
  readonly #filters: Filters;
  /** The paths that were named when these files were read. It is kept only if their stamps were settled. */
  #last: { files: readonly ScannedFile[]; named: readonly string[] } | undefined;

  constructor(root: string, filters: Filters) {
    this.#root = root;
    this.#filters = filters;
  }

  /** The project files of a walk together with those that they name, sorted by path. */
  addTo(walked: readonly ScannedFile[]): readonly ScannedFile[] {
    const { namedProjectFiles } = this.#filters.rules;
    if (!namedProjectFiles) return walked;
    const last = this.#last;
    if (last && sameFiles(last.files, this.#withNamed(walked, last.named))) return last.files;

    const readAt = Date.now();
    let files = walked;
    let named: readonly string[] = [];
    for (let count = 0; count < files.length; files = this.#withNamed(files, named)) {
      count = files.length;
      const paths = files.flatMap(({ path, size }) => (size <= MAX_BYTES ? path : []));
      named = namedProjectFiles(paths, (path) => readBytes(join(this.#root, path))?.toString() ?? "");
    }
    this.#last = files.every((file) => isSettled(file, readAt)) ? { files, named } : undefined;
    return files;
  }

  #withNamed(files: readonly ScannedFile[], named: readonly string[]): readonly ScannedFile[] {
    const missing = new Set(named);
    for (const { path } of files) missing.delete(path);
    const added = [...missing].flatMap((path) => {
      const stats = path.startsWith("../") || holdsCredentials(path) ? "missing" : inspect(join(this.#root, path));
      const counts = typeof stats !== "string" && stats.isFile() && !byLocation(this.#root, this.#filters, path);
      return counts ? { path, language: "", ...stampOf(stats) } : [];
    });
    return added.length === 0 ? files : [...files, ...added].sort((a, b) => compareText(a.path, b.path));
  }
}

function sameFiles(a: readonly ScannedFile[], b: readonly ScannedFile[]): boolean {
  return a.length === b.length && a.every((file, at) => file.path === b[at]?.path && sameStamp(file, b[at]));
}
