import { posix } from "node:path";
import type { ManifestScript, ModuleAnswer, ModuleResolver, ProjectModule, ProjectView } from "@arch-index/model";
import { append, getOrCreate } from "../../../kit/collections.js";
import { ancestorsOf, parentOf } from "../../../kit/folders.js";
import { undeclaredIn } from "./dependencies.js";
import { inside, Layout } from "./layout.js";
import { folderBefore } from "./module-patterns.js";
import { scriptsIn } from "./scripts.js";
import { STANDARD_LIBRARY } from "./standard-library.js";

const SOURCE_FOLDERS = ["src", "lib", "python"];
/** A package below such a folder may be a stand-in for an installed one of the same name. */
const SIDE_FOLDER = /(?:^|\/)_?(?:tests?|testdata|fixtures?|examples?|samples?|docs?|vendor(?:ed)?|third_party)\//;

/** Finds modules as Python would, with the search path inferred from where packages and project files lie. */
export class PythonResolver implements ModuleResolver {
  readonly #layout: Layout;
  /** The folders that hold a `pyproject.toml` or its like, and the root. */
  readonly #projects: ReadonlySet<string>;
  /** The name by which the root imports itself, when it is a package. */
  readonly #rootPackage: string | undefined;
  /** For each top-level name, the folders outside any package that hold a module of that name. */
  readonly #holders = new Map<string, string[]>();
  /** The stems of all modules, by their last name. */
  readonly #stems = new Map<string, string[]>();
  readonly #isUndeclared: (module: string) => boolean;
  readonly #searchPaths = new Map<string, readonly string[]>();
  readonly #manifests: ProjectView["projectFiles"];
  #scripts: readonly ManifestScript[] | undefined;

  constructor({ rootName, sources, projectFiles }: ProjectView) {
    const layout = new Layout(sources.keys());
    this.#layout = layout;
    this.#manifests = projectFiles;
    // A `setup.py` inside a package is an ordinary module.
    const manifests = [...projectFiles.keys()].filter(
      (path) => !path.endsWith(".py") || !layout.isPackage(parentOf(path)),
    );
    this.#projects = new Set(["", ...manifests.map(parentOf)]);
    // An `__init__.py` at the root is often a stray one. It counts when the code imports the root by name.
    const namesRoot = (request: string): boolean => request === rootName || request.startsWith(`${rootName}.`);
    const isPackage = layout.isPackage("") && !layout.hasFile(rootName) && !layout.hasFile(`src/${rootName}`);
    const isImported = isPackage && [...sources.values()].some((requests) => requests.some(namesRoot));
    this.#rootPackage = isImported ? rootName : undefined;
    this.#isUndeclared = undeclaredIn(manifests.map((path) => projectFiles.get(path) ?? ""));
    for (const stem of layout.stems) {
      append(this.#stems, posix.basename(stem), stem);
      if (stem === "" || this.#isInPackage(parentOf(stem))) continue;
      const holders = getOrCreate(this.#holders, posix.basename(stem), () => []);
      if (holders.at(-1) !== parentOf(stem)) holders.push(parentOf(stem));
    }
  }

  resolve(request: string, from: string): ModuleAnswer {
    const level = request.search(/[^.]|$/);
    const path = request.slice(level).replaceAll(".", "/");
    if (path.includes("*")) return this.#matching(path, level, from);
    if (level === 0) return this.#absolute(path, from);
    const folder = ancestorsOf(parentOf(from))[level - 1];
    return (folder === undefined ? undefined : this.#layout.moduleAt(inside(folder, path))) ?? "unresolved";
  }

  submodule(path: string, name: string): ProjectModule | undefined {
    const folder = this.#layout.folderOf(path);
    return folder === undefined ? undefined : this.#layout.moduleAt(inside(folder, name));
  }

  pathRoot(name: string, from: string): ProjectModule | undefined {
    const module = this.#absolute(name, from);
    return typeof module === "object" ? module : undefined;
  }

  scripts(): readonly ManifestScript[] {
    this.#scripts ??= scriptsIn(this.#manifests, this);
    return this.#scripts;
  }

  #absolute(path: string, from: string): ModuleAnswer {
    const layout = this.#layout;
    const top = path.split("/", 1)[0] ?? "";
    if (top === this.#rootPackage) return layout.moduleAt(path.slice(top.length + 1)) ?? "unresolved";
    const isStandard = STANDARD_LIBRARY.has(top);
    const roots = this.#searchPath(parentOf(from)).filter((root) => !isStandard || this.#canShadowStandard(root));

    // `tests/app/` beside `src/app/`, or a script named after what it imports, must not hide the real thing.
    const holders = roots.filter((root) => layout.hasFile(inside(root, top)));
    for (const root of holders) {
      const module = layout.moduleAt(inside(root, path));
      if (module && !(module.paths.includes(from) && root === parentOf(from) && !isStandard)) return module;
    }
    if (isStandard) return holders.length > 0 ? "unresolved" : "external";
    return this.#elsewhere(top, path, from) ?? this.#namespace(path, roots) ?? this.#missing(top, path, from);
  }

  /** All the modules that a name which is built at run time may mean. `level` is its number of leading dots. */
  #matching(pattern: string, level: number, from: string): ProjectModule {
    const start = ancestorsOf(parentOf(from))[level - 1];
    const isStart = (folder: string): boolean =>
      level > 0 ? folder === start : pattern.startsWith("*/") || !this.#isInPackage(folder);
    const paths = this.#layout.stems.flatMap((stem) => {
      const folder = folderBefore(pattern, stem);
      return (folder !== undefined && isStart(folder) && this.#layout.moduleAt(stem)?.paths) || [];
    });
    return { paths: paths.filter((path) => path !== from) };
  }

  /** A package of another project in the repository, if only one has it. */
  #elsewhere(top: string, path: string, from: string): ProjectModule | undefined {
    const layout = this.#layout;
    const found = (this.#holders.get(top) ?? []).flatMap((root) => {
      const isImportable = this.#isSourceRoot(root) || layout.isPackage(inside(root, top));
      const module = isImportable && !SIDE_FOLDER.test(`${root}/`) ? layout.moduleAt(inside(root, path)) : undefined;
      return module && !module.paths.includes(from) ? [module] : [];
    });
    return found.length === 1 ? found[0] : undefined;
  }

  /** A module under a package that has no `__init__`, whose parts may lie in several projects. */
  #namespace(path: string, roots: readonly string[]): ProjectModule | undefined {
    const layout = this.#layout;
    const others = [...this.#projects].flatMap((project) => this.#rootsIn(project));
    const stems = [...new Set([...roots, ...others.filter((root) => !SIDE_FOLDER.test(`${root}/`))])]
      .map((root) => inside(root, path))
      .filter((stem) => layout.folders.has(stem) || (path.includes("/") && layout.hasFile(stem)));
    const defined = stems.filter((stem) => layout.hasFile(stem));
    const [nearest] = defined;
    if (nearest === undefined) return stems.length > 0 ? { paths: stems } : undefined;
    const isCertain = defined.length === 1 || roots.some((root) => inside(root, path) === nearest);
    return isCertain ? layout.moduleAt(nearest) : undefined;
  }

  /** A module of that name off the search path may still be meant, since a script can extend the path. */
  #missing(top: string, path: string, from: string): ModuleAnswer {
    const near = [...(this.#holders.get(top) ?? []), parentOf(from)].map((folder) => inside(folder, top));
    const exists = near.some((stem) => this.#layout.moduleAt(stem)?.paths.includes(from) === false);
    // A package's own `celery.py` is no reason to doubt `import celery`, unless the project does not depend on that.
    const mayBeMeant = (stem: string): boolean => {
      const folder = folderBefore(path, stem);
      if (folder === undefined || this.#layout.moduleAt(stem)?.paths.includes(from)) return false;
      return !this.#isInPackage(folder) || this.#isUndeclared(top);
    };
    return exists || this.#stems.get(posix.basename(path))?.some(mayBeMeant) ? "unresolved" : "external";
  }

  /** Where the files of a folder look for top-level modules, nearest first. */
  #searchPath(folder: string): readonly string[] {
    return getOrCreate(this.#searchPaths, folder, () =>
      ancestorsOf(folder).flatMap((candidate) => {
        if (this.#isInPackage(candidate)) return [];
        return this.#projects.has(candidate) ? this.#rootsIn(candidate) : [candidate];
      }),
    );
  }

  #rootsIn(project: string): string[] {
    const layout = this.#layout;
    const nested = SOURCE_FOLDERS.map((name) => inside(project, name));
    return [
      project,
      ...nested.filter(
        (root) => layout.folders.has(root) && (!layout.isPackage(root) || posix.basename(root) === "src"),
      ),
    ];
  }

  #isSourceRoot(folder: string): boolean {
    return this.#projects.has(folder) || posix.basename(folder) === "src";
  }

  /** A project's own folder is never inside a package, even where a stray `__init__.py` lies above it. */
  #isInPackage(folder: string): boolean {
    if (this.#projects.has(folder)) return folder === "" && this.#rootPackage !== undefined;
    return this.#layout.isPackage(folder) || this.#isInPackage(parentOf(folder));
  }

  /** Outside the standard library itself, a `types.py` or `logging.py` is nearly always some package's submodule. */
  #canShadowStandard(root: string): boolean {
    const layout = this.#layout;
    const isLibrary = layout.hasFile(inside(root, "os")) && layout.hasFile(inside(root, "abc"));
    return !layout.isPackage(root) && (isLibrary || this.#projects.has(root));
  }
}
