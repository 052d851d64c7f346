import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { folderOf } from "@arch-index/model";
import type { Engine } from "../engine/engine.js";
import { hashOf } from "../hash.js";

/** Files that steer a server or stand for the installed libraries. Git often ignores them, so no scan sees them. */
const SETUP_FILES = [
  ...["pyrightconfig.json", "uv.lock", "poetry.lock", ".venv/pyvenv.cfg", "venv/pyvenv.cfg"],
  ...["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "node_modules/.package-lock.json"],
  ...["node_modules/.modules.yaml", "Cargo.lock", "rust-project.json", "rust-toolchain", "rust-toolchain.toml"],
  ...["compile_commands.json", "build/compile_commands.json", "compile_flags.txt", ".clangd"],
  ...["go.sum", "vendor/modules.txt", "Gemfile.lock", ".solargraph.yml", "composer.json", "composer.lock"],
];
const MANIFESTS = ["pyproject.toml", "setup.cfg", "pyrightconfig.json", "package.json", "Cargo.toml", "go.mod"];
/** Each folder costs every read a few system calls. */
const MAX_FOLDERS = 8;

/** Changes when a server may answer differently for a reason that lies outside the snapshot. */
export function setupKeyOf({ root, settings, workspace }: Engine): string {
  const { servers } = settings.config.lsp;
  const names = [...SETUP_FILES, ...Object.values(servers).flatMap((server) => server.root_markers ?? [])];
  const projects = [...workspace.snapshot.projectFiles.keys()].filter((path) => MANIFESTS.includes(basename(path)));
  const folders = [...new Set(["", ...projects.map(folderOf)])].sort((a, b) => a.length - b.length);
  const paths = folders.slice(0, MAX_FOLDERS).flatMap((folder) => names.map((name) => folder + name));
  return hashOf(JSON.stringify(servers), ...paths.map((path) => describeFile(root, path)));
}

function describeFile(root: string, path: string): string {
  try {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    // A folder such as `.git` may be a root marker, and changes all the time.
    return stats?.isFile() ? `${path}\0${stats.size}\0${stats.mtimeMs}\0` : "";
  } catch {
    return "";
  }
}
