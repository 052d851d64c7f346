import { posix } from "node:path";

/* Paths in a project, where a folder has no slash at its end and the root is `""`. */

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** A folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...ancestorsOf(parentOf(folder))];
}

/** Where a path leads from a folder. The path may have `..` and backslashes, as one in a project file may. */
export function joinPath(folder: string, path: string): string {
  const joined = posix.join(folder || ".", path.replaceAll("\\", "/")).replace(/\/$/, "");
  return joined === "." ? "" : joined;
}
