import { posix } from "node:path";
import { parse } from "smol-toml";

export const MANIFEST = "Cargo.toml";

/** A Cargo package. Paths are relative to the project's root. */
export interface Package {
  readonly folder: string;
  /** The name by which code knows its library. */
  readonly crateName: string;
  readonly library: string;
  /** The crate roots that the manifest names. */
  readonly roots: readonly string[];
  /** In this edition, the path of a `use` starts at the crate's root. */
  readonly is2015: boolean;
  /** The dependencies that are the project's own packages, by the name that code uses. */
  readonly dependencies: Map<string, Package>;
}

type Table = Readonly<Record<string, unknown>>;

const DEPENDENCY_TABLES = ["dependencies", "dev-dependencies", "dev_dependencies", "build-dependencies"];
const TARGET_LISTS = ["bin", "test", "example", "bench"];

/** The packages by their folders. A manifest that does not parse counts as absent. */
export function readPackages(manifests: ReadonlyMap<string, string>): Map<string, Package> {
  const tables = new Map([...manifests].map(([path, text]) => [posix.dirname(path), readTable(text)]));
  const workspaceOf = (folder: string): { folder: string; root: Table } => {
    const at = nearestFolder(folder, (it) => tables.get(it)?.workspace !== undefined) ?? folder;
    return { folder: at, root: tables.get(at) ?? {} };
  };
  const packages = new Map<string, Package>();
  for (const [folder, manifest] of tables) {
    if (manifest.package) packages.set(folder, describePackage(folder, manifest));
  }

  for (const { folder, dependencies } of packages.values()) {
    const manifest = tables.get(folder) ?? {};
    const workspace = workspaceOf(folder);
    const inherited = table(table(workspace.root.workspace).dependencies);
    const patches = Object.values(table(workspace.root.patch)).map(table);
    for (const [key, written] of dependenciesOf(manifest)) {
      const entry = written.workspace ? table(inherited[key]) : written;
      const name = text(entry.package) ?? key;
      const patch = patches.map((it) => text(table(it[name]).path)).find(Boolean);
      const path = text(entry.path) ?? patch;
      const base = entry === written && entry.path ? folder : workspace.folder;
      const found = path === undefined ? undefined : packages.get(posix.join(base, path, ".").replace(/\/$/, ""));
      if (found) dependencies.set(entry.package ? key.replaceAll("-", "_") : found.crateName, found);
    }
  }
  return packages;
}

/** `folder`, or the nearest above it, that passes the test. The project's root is `.`. */
export function nearestFolder(folder: string, test: (folder: string) => boolean): string | undefined {
  for (let at = folder; ; at = posix.dirname(at)) {
    if (test(at)) return at;
    if (at === posix.dirname(at)) return undefined;
  }
}

function describePackage(folder: string, manifest: Table): Package {
  const { name, edition, build } = table(manifest.package);
  const library = table(manifest.lib);
  const targets = TARGET_LISTS.flatMap((list) => manifest[list] ?? []).map((target) => table(target).path);
  return {
    folder,
    crateName: (text(library.name) ?? text(name) ?? "").replaceAll("-", "_"),
    library: posix.join(folder, text(library.path) ?? "src/lib.rs"),
    roots: [...targets, build].flatMap((path) => (typeof path === "string" ? posix.join(folder, path) : [])),
    is2015: (edition ?? "2015") === "2015",
    dependencies: new Map(),
  };
}

function dependenciesOf(manifest: Table): [string, Table][] {
  return [manifest, ...Object.values(table(manifest.target)).map(table)]
    .flatMap((section) => DEPENDENCY_TABLES.flatMap((name) => Object.entries(table(section[name]))))
    .map(([key, entry]) => [key, table(entry)]);
}

function readTable(manifest: string): Table {
  try {
    return parse(manifest);
  } catch {
    return {};
  }
}

function table(value: unknown): Table {
  return typeof value === "object" && value !== null ? (value as Table) : {};
}

function text(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
