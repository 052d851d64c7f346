import {
  folderOf,
  type ModuleAnswer,
  type ModuleResolver,
  type ProjectModule,
  type ProjectView,
} from "@arch-index/model";
import { append, getOrCreate } from "../../../kit/collections.js";
import { declaredNames, describedPackage, isDeclaration, packageModule } from "../../../kit/declared-names.js";
import { Modules } from "./modules.js";
import { canBuildTogether, type Platform, platformOf } from "./platforms.js";
import { BLANK_IMPORT, DOT_IMPORT, IGNORED, importPathOf, OWN_PACKAGE } from "./requests.js";

interface Package {
  readonly files: string[];
  /** The files that declare each name. Several do where build constraints choose between them. */
  readonly names: Map<string, string[]>;
}

/** A package as one file sees it. */
type PackageView = readonly [folder: string, packageName: string, withTests: boolean, platform: Platform];

const NO_PACKAGE: ProjectModule = packageModule(["", "", false, ["", ""]] satisfies PackageView);

/** A package is the files of one folder that have the same package clause. */
export class GoResolver implements ModuleResolver {
  readonly #sources: ProjectView["sources"];
  readonly #modules: Modules;
  /** By folder, then by name. */
  readonly #packages = new Map<string, Map<string, Package>>();
  readonly #packageNames = new Map<string, string>();
  readonly #located = new Map<string, ReturnType<Modules["locate"]>>();

  constructor(project: ProjectView) {
    this.#sources = project.sources;
    for (const [path, requests] of project.sources) {
      const { packageName = "", names = [] } = declaredNames(requests) ?? {};
      const inFolder = getOrCreate(this.#packages, folderOf(path), () => new Map());
      const own = getOrCreate(inFolder, packageName, () => ({ files: [], names: new Map() }));
      this.#packageNames.set(path, packageName);
      own.files.push(path);
      for (const name of names) append(own.names, name, path);
    }
    this.#modules = new Modules(project, (folder) => this.#packages.has(folder));
  }

  resolve(request: string, from: string): ModuleAnswer {
    if (isDeclaration(request)) return "external";
    if (request === OWN_PACKAGE) return viewOf(folderOf(from), this.#packageNames.get(from) ?? "", from);
    const found = this.#locate(request, from);
    if (typeof found === "string") return found === "external" && request.startsWith(DOT_IMPORT) ? NO_PACKAGE : found;
    const name = this.#importedName(found.folder);
    if (!request.startsWith(BLANK_IMPORT)) return viewOf(found.folder, name, from);
    const paths = this.#packages
      .get(found.folder)
      ?.get(name)
      ?.files.filter((path) => !isTest(path));
    return paths?.length ? { paths } : "unresolved";
  }

  /** A package's members are what its files declare. A file's members are its imported packages, by declared name. */
  submodule(path: string, name: string): ProjectModule | undefined {
    const view = describedPackage<PackageView>(path);
    if (!view) {
      const unnamed = (this.#sources.get(path) ?? []).filter((request) => importPathOf(request) === request);
      const folder = this.#foldersOf(unnamed, path).find((it) => this.#importedName(it) === name);
      return folder === undefined ? undefined : viewOf(folder, name, path);
    }
    const [folder, packageName, withTests, platform] = view;
    const declaring = this.#packages.get(folder)?.get(packageName)?.names.get(name) ?? [];
    const paths = declaring.filter(
      (file) => (withTests || !isTest(file)) && canBuildTogether(platform, platformOf(file)),
    );
    return paths.length > 0 ? { paths, members: [name] } : undefined;
  }

  couldSee(from: string, deleted: string): boolean {
    if (folderOf(from) === folderOf(deleted)) return isTest(from) || !isTest(deleted);
    return !isTest(deleted) && this.#foldersOf(this.#sources.get(from) ?? [], from).includes(folderOf(deleted));
  }

  #foldersOf(requests: readonly string[], path: string): string[] {
    return requests.flatMap((request) => {
      const found = isDeclaration(request) || request === OWN_PACKAGE ? "external" : this.#locate(request, path);
      return typeof found === "string" ? [] : found.folder;
    });
  }

  #locate(request: string, from: string): ReturnType<Modules["locate"]> {
    const importPath = importPathOf(request);
    const key = `${folderOf(from)}\0${importPath}`;
    return getOrCreate(this.#located, key, () => this.#modules.locate(importPath, folderOf(from)));
  }

  /** A folder may also hold external tests, and programs that generate code. */
  #importedName(folder: string): string {
    const names = [...(this.#packages.get(folder)?.keys() ?? [])].filter(
      (name) => name !== "" && !name.endsWith("_test") && !name.endsWith(IGNORED),
    );
    return names.find((name) => name !== "main") ?? "main";
  }
}

function viewOf(folder: string, packageName: string, from: string): ProjectModule {
  const view: PackageView = [folder, packageName, isTest(from) && folderOf(from) === folder, platformOf(from)];
  return packageModule(view);
}

function isTest(path: string): boolean {
  return path.endsWith("_test.go");
}
