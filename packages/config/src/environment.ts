import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "./folders.js";
import { readSmallFile } from "./read-file.js";

const ASSIGNED_NAME = /([\w.-]+)\s*[=:]/g;

/** These names are read when the module loads, before a host can change its working directory. */
const NAMES_FROM_PROJECT: readonly string[] = process.versions.bun ? namesInDotenvFiles(".") : [];

/**
 * The environment, without what a project may have put there. Bun loads the `.env` files of the folder that it starts
 * in, and through them a project could grant itself trust, move the user's folders or preload a library into a child.
 */
export function userEnvironment(): Environment {
  if (NAMES_FROM_PROJECT.length === 0) return process.env;
  // Bun replaces no variable that was already set, and these two always are.
  const isUsers = (name: string): boolean =>
    name.toUpperCase() === "PATH" || name === "HOME" || !NAMES_FROM_PROJECT.includes(name.toUpperCase());
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => isUsers(name)));
}

/** Lists the variables that the `.env` files may set, erring towards too many: an unreadable file may set any. */
function namesInDotenvFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => /^\.env(\.|$)/i.test(entry.name) && !entry.isDirectory())
      .flatMap(({ name }) => [...String(readSmallFile(join(folder, name)) ?? "").matchAll(ASSIGNED_NAME)])
      .map(([, name = ""]) => name.toUpperCase());
  } catch {
    return Object.keys(process.env).map((name) => name.toUpperCase());
  }
}
