import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { TestRunner } from "vitest";
import { reportMissingTool } from "./missing-tool.mjs";

/**
 * Skips the running test, and says why, unless the program is on PATH: `execFileSync(needProgram("git"), ...)`.
 * @param {string} name
 * @returns {string} The name.
 */
export function needProgram(name) {
  if (hasProgram(name)) return name;
  const why = reportMissingTool(name);
  TestRunner.getCurrentTest()?.context.skip(why);
  throw new Error(why);
}

/**
 * @param {string} name
 * @returns {boolean}
 */
export function hasProgram(name) {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, file)));
}
