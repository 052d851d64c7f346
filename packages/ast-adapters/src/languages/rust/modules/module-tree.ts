import { posix } from "node:path";
import type { ProjectView } from "@arch-index/model";
import { nearestFolder, type Package, readPackages } from "./cargo.js";
import { decodeRequest, type ModuleDeclaration, type Request } from "./requests.js";

/** A file's position in its crate's module tree. */
export interface ModuleFile {
  readonly path: string;
  /** Where the files of its submodules lie. */
  readonly folder: string;
  /** Absent for a crate's root. */
  readonly parent: ModuleFile | undefined;
  /** The inline modules of the parent that hold its declaration. */
  readonly inside: readonly string[];
}

const CARGO_ROOT = /^(?:build|src\/main|(?:src\/bin|tests|examples|benches)\/[^/]+(?:\/main)?)\.rs$/;
const ROOT_NAMES = ["lib.rs", "main.rs"];

/** Builds the module trees by following `mod` declarations from the crate roots. The first to reach a file owns it. */
export class ModuleTree {
  readonly #sources: ProjectView["sources"];
  readonly #packages: Map<string, Package>;
  readonly #files = new Map<string, ModuleFile>();
  readonly #packageByFolder = new Map<string, Package | undefined>();

  constructor({ sources, projectFiles }: ProjectView) {
    this.#sources = sources;
    this.#packages = readPackages(projectFiles);
    const paths = [...sources.keys()];
    const packages = [...this.#packages.values()];
    for (const { library } of packages) this.#attachRoot(library);
    for (const { roots } of packages) for (const root of roots) this.#attachRoot(root);
    for (const path of paths)
      if (ROOT_NAMES.includes(posix.basename(path)) && this.#isRoot(path)) this.#attachRoot(path);

    // `tests/common.rs` looks like a root, and is a module if a file beside it says so.
    const rest = paths.filter((path) => !this.#files.has(path));
    const declared = new Set(rest.flatMap((path) => this.#childrenOf(this.#guess(path)).filter((it) => it !== path)));
    const depthOf = (path: string): number => path.split("/").length - Number(path.endsWith("/mod.rs")) / 2;
    const order = rest.map((path) => ({ path, rank: depthOf(path) + (declared.has(path) ? 1000 : 0) }));
    for (const { path } of order.sort((a, b) => a.rank - b.rank)) this.#attach(this.#guess(path));
  }

  file(path: string): ModuleFile | undefined {
    return this.#files.get(path);
  }

  packageOf(path: string): Package | undefined {
    const folder = posix.dirname(path);
    if (!this.#packageByFolder.has(folder)) {
      const found = nearestFolder(folder, (it) => this.#packages.has(it));
      this.#packageByFolder.set(folder, found === undefined ? undefined : this.#packages.get(found));
    }
    return this.#packageByFolder.get(folder);
  }

  /** The file's requests of one kind. */
  requestsOf<Kind extends Request[0]>(path: string, kind: Kind): Extract<Request, { 0: Kind }>[] {
    const requests = (this.#sources.get(path) ?? []).filter((request) => request.startsWith(`["${kind}"`));
    return requests.map(decodeRequest) as Extract<Request, { 0: Kind }>[];
  }

  /** The existing files that a declaration names. */
  filesOf(file: ModuleFile, { name, inside, paths, byName }: ModuleDeclaration): string[] {
    const folder = posix.join(file.folder, ...inside.map((module) => module.folder));
    const base = inside.length > 0 ? folder : posix.dirname(file.path);
    const candidates = paths.map((path) => posix.join(base, path.replace(/\\+/g, "/")));
    if (byName) candidates.push(posix.join(folder, `${name}.rs`), posix.join(folder, name, "mod.rs"));
    return candidates.filter((path) => this.#sources.has(path));
  }

  #childrenOf(file: ModuleFile): string[] {
    return this.requestsOf(file.path, "mod").flatMap(([, declaration]) => this.filesOf(file, declaration));
  }

  #isRoot(path: string): boolean {
    const folder = this.packageOf(path)?.folder;
    if (folder === undefined) return ROOT_NAMES.includes(posix.basename(path));
    return CARGO_ROOT.test(folder === "." ? path : path.slice(folder.length + 1));
  }

  /** A macro or `include!` may declare a file. It then belongs to the module that owns the nearest folder. */
  #guess(path: string): ModuleFile {
    const folder = posix.dirname(path);
    const root = { path, folder, parent: undefined, inside: [] };
    if (this.#isRoot(path)) return root;
    const isFolder = posix.basename(path) === "mod.rs";
    const home = isFolder ? posix.dirname(folder) : folder;
    const top = this.packageOf(path)?.folder ?? home;
    const owned = nearestFolder(home, (it) => it === top || this.#ownerOf(it) !== undefined) ?? home;
    const parent = this.#ownerOf(owned);
    if (parent) {
      const inside = home
        .slice(owned === "." && home !== "." ? 0 : owned.length)
        .split("/")
        .filter(Boolean);
      return { path, parent, inside, folder: isFolder ? folder : path.slice(0, -".rs".length) };
    }
    const asModule = { ...root, folder: path.slice(0, -".rs".length) };
    return this.#childrenOf(asModule).length > this.#childrenOf(root).length ? asModule : root;
  }

  #ownerOf(folder: string): ModuleFile | undefined {
    const owners = [`${folder}.rs`, ...["mod.rs", ...ROOT_NAMES].map((name) => posix.join(folder, name))];
    return owners.map((owner) => this.#files.get(owner)).find(Boolean);
  }

  #attachRoot(path: string): void {
    if (!this.#sources.has(path)) return;
    this.#attach({ path, folder: posix.dirname(path), parent: undefined, inside: [] });
  }

  #attach(top: ModuleFile): void {
    if (this.#files.has(top.path)) return;
    this.#files.set(top.path, top);
    const queue = [top];
    for (const parent of queue) {
      for (const [, declaration] of this.requestsOf(parent.path, "mod")) {
        for (const path of this.filesOf(parent, declaration)) {
          if (this.#files.has(path)) continue;
          const ownsFolder = declaration.paths.length > 0 || posix.basename(path) === "mod.rs";
          const folder = ownsFolder ? posix.dirname(path) : path.slice(0, -".rs".length);
          const file = { path, folder, parent, inside: declaration.inside.map(({ name }) => name) };
          this.#files.set(path, file);
          queue.push(file);
        }
      }
    }
  }
}
