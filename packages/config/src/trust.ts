import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, realpathSync, renameSync, rmSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ArchIndexError, compareText, messageOf, printableJson, systemCodeOf, type Warning } from "@arch-index/model";
import { userEnvironment } from "./environment.js";
import { type Environment, userStateFolder } from "./folders.js";
import { isObject } from "./json.js";
import { readSmallFile } from "./read-file.js";

// Each project has a record file of its own. So processes need no lock, and damage to one record costs no other.

/** `changed`: the project was trusted, but its servers have been edited since. */
export type Trust = "trusted" | "changed" | "untrusted";

export interface TrustedProject {
  /** Absolute, with links resolved. */
  readonly root: string;
  readonly projectServersHash: string;
}

const FORMAT = 1;

/** Whether language servers may start in a project. `ARCH_INDEX_TRUST=1` trusts any; a damaged record trusts none. */
export function trustOf(root: string, projectServersHash: string, env: Environment = userEnvironment()): Trust {
  if (env.ARCH_INDEX_TRUST === "1") return "trusted";
  const folder = recordFolder(env);
  const record = folder === undefined ? undefined : readRecord(join(folder, recordName(realRoot(root))));
  if (typeof record !== "object") return "untrusted";
  return record.projectServersHash === projectServersHash ? "trusted" : "changed";
}

/** Records that the user trusts a project with the servers that it now configures. */
export function grantTrust(root: string, projectServersHash: string, env: Environment = userEnvironment()): void {
  const folder = recordFolder(env);
  if (folder === undefined) {
    throw new ArchIndexError("environment", "Cannot record trust without a home folder; set XDG_STATE_HOME");
  }
  const record = { format: FORMAT, root: realRoot(root), projectServersHash };
  const path = join(folder, recordName(record.root));
  if (readRecord(path) === "newer") {
    throw new ArchIndexError("environment", `${path} is from a newer arch-index; upgrade, or revoke the trust first`);
  }
  try {
    writeAtomically(path, `${printableJson(record, 2)}\n`);
  } catch (error) {
    throw cannot("record", error);
  }
}

/** Forgets a project, even one that has been deleted. Returns whether it had a record. */
export function revokeTrust(root: string, env: Environment = userEnvironment()): boolean {
  const folder = recordFolder(env);
  if (folder === undefined) return false;
  try {
    unlinkSync(join(folder, recordName(realRoot(root))));
    return true;
  } catch (error) {
    if (systemCodeOf(error) === "ENOENT") return false;
    throw cannot("revoke", error);
  }
}

/** The trusted projects, by root, and a warning for each record that cannot be used. */
export function listTrust(env: Environment = userEnvironment()): { projects: TrustedProject[]; warnings: Warning[] } {
  const projects: TrustedProject[] = [];
  const warnings: Warning[] = [];
  for (const path of recordPaths(env)) {
    const record = readRecord(path);
    if (typeof record === "object") projects.push(record);
    else if (record !== "missing") {
      const problem = record === "newer" ? "is from a newer arch-index" : "is damaged or unreadable";
      warnings.push({ code: "bad-trust-record", message: `${path} ${problem} and grants no trust` });
    }
  }
  return { projects: projects.sort((a, b) => compareText(a.root, b.root)), warnings };
}

function readRecord(path: string): TrustedProject | "missing" | "damaged" | "newer" {
  let record: unknown;
  try {
    const bytes = readSmallFile(path);
    if (!bytes) return "missing";
    record = JSON.parse(bytes.toString());
  } catch {
    return "damaged";
  }
  if (!isObject(record)) return "damaged";
  const { format, root, projectServersHash } = record;
  if (typeof format === "number" && format > FORMAT) return "newer";
  if (format !== FORMAT || typeof root !== "string" || typeof projectServersHash !== "string") return "damaged";
  return recordName(root) === basename(path) ? { root, projectServersHash } : "damaged";
}

function writeAtomically(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, text, { mode: 0o600 });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function recordPaths(env: Environment): string[] {
  const folder = recordFolder(env);
  if (folder === undefined) return [];
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
    return names.sort(compareText).map((name) => join(folder, name));
  } catch (error) {
    if (systemCodeOf(error) === "ENOENT") return [];
    throw cannot("list", error);
  }
}

function recordFolder(env: Environment): string | undefined {
  const state = userStateFolder(env);
  return state === undefined ? undefined : join(state, "arch-index", "trust");
}

function recordName(root: string): string {
  return `${createHash("sha256").update(root).digest("hex")}.json`;
}

/** Resolves links and letter case in as much of the path as still exists. */
function realRoot(root: string): string {
  const path = resolve(root);
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realRoot(dirname(path)), basename(path));
  }
}

function cannot(verb: string, cause: unknown): ArchIndexError {
  const message = `Cannot ${verb} trust: ${messageOf(cause)}; XDG_STATE_HOME chooses the folder of its records`;
  return new ArchIndexError("environment", message, { cause });
}
