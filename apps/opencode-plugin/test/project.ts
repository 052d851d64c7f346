import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, inject } from "vitest";
import { writeFiles } from "../../../packages/core/test/project.js";
import { needProgram } from "../../../scripts/build/need-program.mjs";
import { type Host, startOpenCode } from "./support/opencode.js";
import type { Major } from "./support/sandbox.js";

export const INDEX = ".arch-index/ARCH_INDEX.md";
export const PATIENTLY = { timeout: 60_000, interval: 100 };

export const python = (name: string) => `def ${name}():\n    pass\n`;

export const startWithPlugin = (major: Major, options: object, env?: Record<string, string>) =>
  startOpenCode(major, { plugins: [[inject("plugin"), options]], env });

/** One host for all tests of a suite. */
export function sharedHost(major: Major) {
  let host: Host;
  beforeAll(async () => {
    host = await startWithPlugin(major, { global_mode: "ast" });
  });
  afterAll(() => host?.stop());
  return () => host;
}

/** A project that is removed with the host's home, since the host keeps it open. */
export function makeProject(host: Host, files: Record<string, string> = {}, { inGit = true } = {}) {
  const root = mkdtempSync(join(host.home, "my project-"));
  const git = (...args: string[]) =>
    execFileSync(needProgram("git"), ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd: root,
      env: { PATH: process.env.PATH, HOME: host.home },
      stdio: "pipe",
    });
  writeFiles(root, { "shop/cart.py": python("checkout"), ...files });
  if (inGit) for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) git(...args);
  let edits = 0;
  return {
    root,
    git,
    write: (more: Record<string, string>) => writeFiles(root, more),
    /** Changes a file behind the host's back. Returns the line that only a refreshed index has. */
    edit() {
      const name = `edit_${++edits}_`;
      writeFiles(root, { "shop/edited.py": "\n".repeat(edits).replaceAll("\n", "#\n") + python(name) });
      return `shop/edited.py:${edits + 1}-${edits + 2} function ${name}`;
    },
    onDisk: () => (existsSync(join(root, INDEX)) ? readFileSync(join(root, INDEX), "utf8") : ""),
  };
}

/** The host's own tools, which version 2 has renamed. */
export function toolsOf(major: Major) {
  const at = (path: string) => (major === 1 ? { filePath: path } : { path });
  return {
    read: (path = INDEX) => ({ tool: "read", args: at(path) }),
    write: (path: string, content: string) => ({ tool: "write", args: { ...at(path), content } }),
    edit: (path: string, oldString: string, newString: string) => ({
      tool: "edit",
      args: { ...at(path), oldString, newString },
    }),
    patch: (...lines: string[]) => ({
      tool: major === 1 ? "apply_patch" : "patch",
      args: { patchText: ["*** Begin Patch", ...lines, "*** End Patch"].join("\n") },
    }),
    shell: (command: string, workdir?: string) => ({
      tool: major === 1 ? "bash" : "shell",
      args: { command, workdir },
    }),
    subagent: (prompt: string) => ({
      tool: major === 1 ? "task" : "subagent",
      args: { description: "Look", prompt, [major === 1 ? "subagent_type" : "agent"]: "general" },
    }),
  };
}
