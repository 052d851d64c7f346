import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Compiler } from "./compiler.js";

export function scriptPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

/**
 * Runs a program in the corpus. It reads a line of names and then a path on each line, and prints each mention as
 * path, line, name, meaning and `declares` or `uses`, with tabs between them.
 */
export function byScript(command: string, ...args: string[]): Compiler["resolve"] {
  return async ({ root, texts }, subjects) => {
    const output = execFileSync(command, args, {
      cwd: root,
      input: [subjects.map(({ name }) => name).join(" "), ...texts.keys()].join("\n"),
      encoding: "utf8",
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    return (output.match(/.+/g) ?? []).map((row) => {
      const [path = "", line, name = "", meaning = "", role] = row.split("\t");
      return { path, line: Number(line), name, meaning, declares: role === "declares" };
    });
  };
}
