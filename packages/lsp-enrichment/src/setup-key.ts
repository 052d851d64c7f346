import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import { folderOf, hashOf } from "@arch-index/model";
import type { Host } from "./host.js";

const PRESETS = LANGUAGE_CATALOG.all.flatMap(({ server }) => server ?? []);
const SETUP_FILES = [...new Set(PRESETS.flatMap(({ setupFiles }) => setupFiles ?? []))];
const MANIFESTS = PRESETS.flatMap(({ manifests }) => manifests ?? []);
/** Each folder costs every read a few system calls. */
const MAX_FOLDERS = 8;

/** Changes when a server may answer differently for a reason that lies outside the snapshot. */
export function setupKeyOf({ root, settings, snapshot }: Host): string {
  const { servers } = settings.config.lsp;
  const names = [...SETUP_FILES, ...Object.values(servers).flatMap((server) => server.root_markers ?? [])];
  const projects = [...snapshot.projectFiles.keys()].filter((path) => MANIFESTS.includes(basename(path)));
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
