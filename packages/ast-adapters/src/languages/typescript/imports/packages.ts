import type { ProjectModule, ProjectView } from "@arch-index/model";
import { append } from "../../../kit/collections.js";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { asObject, asStrings, firstOf, type Json, matchPattern, readJson } from "./project-files.js";
import { fileAt, indexAt } from "./source-files.js";
import { workspaceMembership } from "./workspaces.js";

const DEPENDENCY_LISTS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
const LOCAL_VERSION = /^(?:workspace:|file:|link:|portal:|\*$)/;
const PROJECT_VERSION = /^(?:workspace|file|link|portal):/;
const BUILD_FOLDER = /^(?:dist|build|lib|out|output|es|esm|cjs|mjs|umd|commonjs|module|types|typings|dts)(?:[-.]\w+)?$/;
const BUILT_ENDING = /(?:\.(?:esm?|cjs|umd|min|module|modern))?\.(?:d\.[cm]?ts|[cm]?js)$/;

/** Where the compiler settings of the package in `folder` say that a built file comes from. */
type SourcesOf = (folder: string, built: string) => string[];

/** The project's `package.json` files. */
export class Packages {
  readonly #sources: ProjectView["sources"];
  readonly #manifests = new Map<string, Json>();
  readonly #foldersByName = new Map<string, string[]>();
  readonly #dependencies = new Set<string>();
  readonly #isWorkspaceMember: (folder: string) => boolean;
  readonly #sourcesOf: SourcesOf;

  constructor({ sources, projectFiles }: ProjectView, sourcesOf: SourcesOf) {
    this.#sources = sources;
    this.#sourcesOf = sourcesOf;
    this.#isWorkspaceMember = workspaceMembership(projectFiles);
    for (const [path, text] of projectFiles) {
      if (path !== "package.json" && !path.endsWith("/package.json")) continue;
      const manifest = readJson(text);
      this.#manifests.set(parentOf(path), manifest);
      for (const name of asStrings(manifest.name)) append(this.#foldersByName, name, parentOf(path));
      for (const [name, version] of DEPENDENCY_LISTS.flatMap((list) => Object.entries(asObject(manifest[list])))) {
        if (!PROJECT_VERSION.test(String(version))) this.#dependencies.add(name);
      }
    }
  }

  /** Whether any manifest takes the package, or its types, from outside. Hoisting lets every file import it. */
  isDependency(name: string): boolean {
    return this.#dependencies.has(name) || this.#dependencies.has(`@types/${name.replace(/^@(.*)\//, "$1__")}`);
  }

  /** The folder of the package that `folder` is in. */
  folderOf(folder: string): string | undefined {
    return ancestorsOf(folder).find((ancestor) => this.#manifests.has(ancestor));
  }

  /** False if `from` asks for another major version than the one in `folder`, which then comes from the registry. */
  fitsVersion(folder: string, name: string, from: string): boolean {
    const range = firstOf(ancestorsOf(from), (ancestor) => this.#versionOf(name, ancestor));
    const wanted = /^[~^]?(\d+)\.\S*$/.exec(range ?? "")?.[1];
    const major = asStrings(this.#manifests.get(folder)?.version)[0]?.split(".")[0];
    return wanted === undefined || major === undefined || wanted === major || ancestorsOf(from).includes(folder);
  }

  /** The folders of the packages that `name` can mean in `from`. More than one is a tie. */
  named(name: string, from: string): string[] {
    const all = this.#foldersByName.get(name);
    if (!all) return [];
    const ancestors = ancestorsOf(from);
    const own = ancestors.find((folder) => all.includes(folder));
    if (own !== undefined) return [own];
    const version = firstOf(ancestors, (folder) => this.#versionOf(name, folder));
    const members = all.filter((folder) => this.#isWorkspaceMember(folder));
    // A fixture or a vendored copy can share its name with a dependency from the registry.
    const isFromRegistry = version !== undefined && !LOCAL_VERSION.test(version);
    const candidates = members.length > 0 || isFromRegistry ? members : all;
    const nearest = firstOf(ancestors, (ancestor) => {
      const below = candidates.filter((folder) => ancestorsOf(folder).includes(ancestor));
      return below.length > 0 ? below : undefined;
    });
    return nearest ?? [];
  }

  /** What `name` or `name/subpath` gives, for the package in `folder`. */
  entry(folder: string, subpath: string): ProjectModule | undefined {
    const { exports } = this.#manifests.get(folder) ?? {};
    const hasSubpaths = Object.keys(asObject(exports))[0]?.startsWith(".");
    const exported = targetsFor(hasSubpaths ? asObject(exports) : { ".": exports }, subpath ? `./${subpath}` : ".");
    return this.sourceOf(folder, exported) ?? (subpath ? this.sourceOf(folder, [subpath]) : this.main(folder));
  }

  /** What importing a folder gives. */
  main(folder: string): ProjectModule | undefined {
    const manifest = this.#manifests.get(folder);
    if (!manifest) return indexAt(this.#sources, folder);
    const targets = ["source", "module", "main", "types", "typings"].flatMap((field) => asStrings(manifest[field]));
    return this.sourceOf(folder, targets) ?? this.sourceOf(folder, ["index"]);
  }

  /** What the nearest package's `imports` maps `#name` to. */
  privateImport(request: string, from: string): { folder: string; targets: string[] } | undefined {
    return firstOf(ancestorsOf(from), (folder) => {
      const targets = targetsFor(asObject(this.#manifests.get(folder)?.imports), request);
      return targets.length > 0 ? { folder, targets } : undefined;
    });
  }

  /** The first target that is indexed or, failing that, the source that one of them is built from. */
  sourceOf(folder: string, targets: readonly string[]): ProjectModule | undefined {
    const find = (target: string): ProjectModule | undefined => {
      const path = joinPath(folder, target);
      return fileAt(this.#sources, path.replace(/\.d\.([cm]?)ts$/, ".$1js")) ?? indexAt(this.#sources, path);
    };
    return (
      firstOf(targets, find) ??
      firstOf(targets, (target) => firstOf(this.#sourcesOf(folder, target), find)) ??
      firstOf(targets.flatMap(likelySources), find)
    );
  }

  #versionOf(name: string, folder: string): string | undefined {
    const manifest = this.#manifests.get(folder);
    return firstOf(DEPENDENCY_LISTS, (list) => asStrings(asObject(manifest?.[list])[name])[0]);
  }
}

/** `@scope/name/sub/path` as a package's name and the path in it. */
export function splitRequest(request: string): { name: string; subpath: string } {
  const parts = request.split("/");
  const name = parts.splice(0, request.startsWith("@") ? 2 : 1).join("/");
  return { name, subpath: parts.join("/") };
}

/** The targets of an entry in `exports` or `imports`, under every condition. */
function targetsFor(map: Json, request: string): string[] {
  const match = matchPattern(map, request);
  return match ? leavesOf(map[match.key]).map((target) => target.split("*").join(match.star)) : [];
}

function leavesOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(leavesOf) : [];
}

/** `dist/esm/a.js` may be built from `src/esm/a`, `src/a` or `a`. */
function likelySources(target: string): string[] {
  const parts = joinPath("", target).replace(BUILT_ENDING, "").split("/");
  const rests = BUILD_FOLDER.test(parts[0] ?? "") && parts.length > 1 ? [] : [parts.join("/")];
  while (parts.length > 1 && BUILD_FOLDER.test(parts.shift() ?? "")) rests.push(parts.join("/"));
  return ["src/", "source/", "lib/", ""].flatMap((root) => rests.map((rest) => root + rest));
}
