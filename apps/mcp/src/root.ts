import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { ArchIndexError, resolveRoot } from "@arch-index/core";
import { printable } from "@arch-index/core/internal";

/**
 * The project among the client's roots: the innermost that holds the working directory, else the first. Many clients
 * offer just the working directory, which says nothing new, so the root is then searched for as if they offered none.
 */
export function rootFor(offered: readonly string[]): string {
  if (offered.length === 0) return resolveRoot();
  const folders = offered.flatMap((uri) => folderAt(uri) ?? []);
  const cwd = join(process.cwd(), sep);
  const [around] = folders.filter((folder) => cwd.startsWith(join(folder, sep))).sort((a, b) => b.length - a.length);
  const candidates = around === undefined ? folders : [around, ...folders];
  const chosen = candidates.find((folder) => !isTooWide(folder));
  if (chosen !== undefined) return join(chosen, sep) === cwd ? resolveRoot() : chosen;
  const cause = folders.length > 0 ? "your home directory or the top of the file system" : "no folder of this machine";
  const advice = "Open a project, or start the server with -C DIR.";
  throw new ArchIndexError("bad-root", `The client's root, ${printable(offered.join(", "))}, is ${cause}. ${advice}`);
}

function folderAt(uri: string): string | undefined {
  try {
    return resolveRoot({ root: fileURLToPath(uri) });
  } catch {
    return undefined;
  }
}

function isTooWide(folder: string): boolean {
  try {
    return folder === dirname(folder) || folder === realpathSync.native(homedir());
  } catch {
    // An account may have no home directory.
    return false;
  }
}
