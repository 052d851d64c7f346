import { folderOf, type ProjectView } from "@arch-index/model";
import { joinPath } from "../../../kit/folders.js";

/** A module's import path, and the folder that holds it. Folders end with `/`, and the root is `""`. */
type ModuleRoot = readonly [importPath: string, folder: string];

interface Manifest {
  readonly module: string | undefined;
  readonly uses: readonly string[];
  /** The `replace` directives that point to a folder. */
  readonly replaced: readonly ModuleRoot[];
}

/** Finds the folder of an import path, by go.mod, go.work and vendor folders. */
export class Modules {
  readonly #manifests = new Map<string, Manifest>();
  readonly #all: ModuleRoot[] = [];
  readonly #rootName: string;
  readonly #hasPackage: (folder: string) => boolean;

  constructor(project: ProjectView, hasPackage: (folder: string) => boolean) {
    this.#rootName = project.rootName;
    this.#hasPackage = hasPackage;
    for (const [path, text] of project.projectFiles) {
      const manifest = readManifest(text, folderOf(path));
      this.#manifests.set(path, manifest);
      if (manifest.module !== undefined) this.#all.push([manifest.module, folderOf(path)]);
    }
  }

  locate(importPath: string, from: string): { folder: string } | "external" | "unresolved" {
    if (/^\.\.?(?:\/|$)/.test(importPath)) return this.#existing([inside(from, importPath)]) ?? "unresolved";
    const above = foldersFrom(from);
    const home = above.find((folder) => this.#manifests.has(`${folder}go.mod`));
    const own = home === undefined ? undefined : this.#manifests.get(`${home}go.mod`);
    const work = above.map((folder) => this.#manifests.get(`${folder}go.work`)).find(Boolean);
    const declared = candidates(importPath, [
      ...this.#all.filter(([, folder]) => folder === home),
      ...this.#all.filter(([, folder]) => work?.uses.includes(folder)),
      ...(work?.replaced ?? []),
      ...(own?.replaced ?? []),
    ]);
    const vendored = above.map((folder) => `${folder}vendor/${importPath}/`);
    // The standard library's own module gives its packages no prefix.
    const bare = own?.module === "std" ? [`${home}${importPath}/`] : [];
    const found = this.#existing([...declared, ...bare, ...vendored]);
    if (found) return found;
    const [sibling, rival] = candidates(importPath, this.#all).filter(this.#hasPackage);
    if (sibling !== undefined) return rival === undefined ? { folder: sibling } : "unresolved";
    if (declared.some((folder) => !folder.startsWith("../"))) return "unresolved";
    return own ? "external" : this.#withoutModule(importPath, above);
  }

  /** Finds a package without a go.mod: in a GOPATH, or in a checkout whose folder is named after the import path. */
  #withoutModule(importPath: string, above: readonly string[]): ReturnType<Modules["locate"]> {
    const parts = importPath.split("/");
    const tail = (from: number): string => inside("", parts.slice(from).join("/"));
    const isHosted = parts[0]?.includes(".") || parts[0] === this.#rootName;
    const roots = above.filter((folder) => /(?:^|\/)src\/$/.test(folder) || (folder === "" && isHosted));
    const named = isHosted && parts.includes(this.#rootName) ? [tail(parts.indexOf(this.#rootName) + 1)] : [];
    const found = this.#existing([...roots.map((root) => root + tail(0)), ...named]);
    return found ?? (parts.some((_, at) => this.#hasPackage(tail(at))) ? "unresolved" : "external");
  }

  #existing(folders: readonly string[]): { folder: string } | undefined {
    const folder = folders.find(this.#hasPackage);
    return folder === undefined ? undefined : { folder };
  }
}

/** Where each module that could hold the package would have it, the longest module path first. */
function candidates(importPath: string, roots: readonly ModuleRoot[]): string[] {
  return roots
    .filter(([module]) => `${importPath}/`.startsWith(`${module}/`))
    .sort(([a], [b]) => b.length - a.length)
    .map(([module, folder]) => inside(folder, importPath.slice(module.length + 1)));
}

function readManifest(text: string, folder: string): Manifest {
  let module: string | undefined;
  const uses: string[] = [];
  const replaced: ModuleRoot[] = [];
  let block: string | undefined;
  for (const line of text.split("\n")) {
    const written = line.replace(/\/\/.*/, "").match(/"[^"]*"|`[^`]*`|=>|[()]|[^\s()]+/g) ?? [];
    const words = written.map((word) => word.replace(/^["`]|["`]$/g, ""));
    if (words.at(-1) === "(") block = words[0];
    else if (words[0] === ")") block = undefined;
    else {
      const [verb, first, ...rest] = block ? [block, ...words] : words;
      if (first === undefined) continue;
      const target = rest[rest.indexOf("=>") + 1];
      if (verb === "module") module = first;
      else if (verb === "use") uses.push(inside(folder, first));
      else if (verb === "replace" && target?.startsWith(".")) replaced.push([first, inside(folder, target)]);
    }
  }
  return { module, uses, replaced };
}

function inside(folder: string, path: string): string {
  const joined = joinPath(folder, path);
  return joined && `${joined}/`;
}

/** The folder and those above it, nearest first. */
function foldersFrom(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...foldersFrom(folderOf(folder))];
}
