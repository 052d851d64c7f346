import { lstatSync, readFileSync, statSync } from "node:fs";
import { systemCodeOf } from "@arch-index/model";

const LARGEST_FILE_BYTES = 1024 * 1024;

/** Reads a small regular file, if there is one. An error's message is worded to follow the file's path. */
export function readSmallFile(path: string): Buffer | undefined {
  let problem: string;
  try {
    const entry = lstatSync(path, { throwIfNoEntry: false });
    if (!entry) return undefined;
    const stats = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (!stats) problem = "is a link to a file that does not exist";
    else if (stats.isDirectory()) problem = "is a folder, not a file";
    // Reading a pipe or a device might never end.
    else if (!stats.isFile()) problem = "is not a regular file";
    else if (stats.size > LARGEST_FILE_BYTES) problem = "is larger than 1 MiB";
    else return readFileSync(path);
  } catch (error) {
    const code = systemCodeOf(error);
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    problem = code === "EACCES" ? "cannot be read: permission denied" : `cannot be read (${code})`;
  }
  throw new Error(problem);
}
