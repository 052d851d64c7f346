/**
 * Which files of a project count, as git sees them, and which of them changed. It never runs git.
 *
 * ```ts
 * const scanner = new Scanner(findRoot({ cwd: process.cwd() }), rules);
 * const before = await scanner.scan();
 * const after = await scanner.scan();
 * after.files === before.files; // while no selected file's stamp has changed
 * scanner.explain("gen/api.py")?.message; // 'git ignores it: "gen/" at .gitignore:3'
 * ```
 */
export { ensureGitIgnores } from "./ensure-git-ignores.js";
export { findRoot } from "./find-root.js";
export { gitTracks } from "./git-tracks.js";
export { Scanner } from "./scanner.js";
export { type FileStamp, isSettled, sameStamp } from "./stamp.js";
export type { Rejection, Scan, ScannedFile, SelectionRules } from "./types.js";
