import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { dirname } from "node:path";
import type { Readable, Writable } from "node:stream";
import { disarmIfUnstarted, truncate } from "@arch-index/model";
import type { Launch } from "../presets/preset.js";
import { until } from "../waiting.js";
import { GUARD_SCRIPT } from "./guard-script.js";

/** Makes `process.execPath` run a script where it is a compiled Bun program or Electron. */
export const AS_RUNTIME = { BUN_BE_BUN: "1", ELECTRON_RUN_AS_NODE: "1" };
const GUARD_PATIENCE_MS = 10_000;
const LAST_WORDS_MS = 100;

/** A server's process, with a guard beside it that ends its whole tree even if this process is killed. */
export class ServerProcess {
  /** Resolves to how it ended, in words. */
  readonly exited: Promise<string>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #guard: ChildProcess;
  #running = true;
  #guarding = true;
  #errorOutput = "";

  constructor({ command, args, env, root, scratch }: Launch) {
    // Detached, so that a signal to the host's process group does not take the guard with it.
    this.#guard = spawn(process.execPath, ["-e", GUARD_SCRIPT], {
      cwd: dirname(process.execPath),
      env: { ...env, ...AS_RUNTIME, NODE_OPTIONS: "" },
      stdio: ["pipe", "ignore", "ignore"],
      detached: true,
      windowsHide: true,
    });
    for (const event of ["exit", "error"]) {
      this.#guard.on(event, () => {
        this.#guarding = false;
      });
    }
    letGo(this.#guard);
    try {
      // Windows runs npm's `.cmd` shims only through its shell.
      const shell = process.platform === "win32" && /\.(cmd|bat)$/i.test(command);
      const quote = (word: string): string => (shell ? `"${word.replaceAll('"', '""')}"` : word);
      const detached = process.platform !== "win32";
      this.#child = spawn(quote(command), args.map(quote), { cwd: root, env, shell, detached, windowsHide: true });
    } catch (error) {
      this.#guard.stdin?.end();
      throw error;
    }
    for (const child of [this.#guard, this.#child]) disarmIfUnstarted(child);
    this.#guard.stdin?.write(JSON.stringify({ pid: this.#child.pid, scratch }));
    letGo(this.#child);
    this.#child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#errorOutput = (this.#errorOutput + text).slice(-2000);
    });
    this.exited = new Promise<string>((resolve) => {
      this.#child.on("error", (error) => resolve(`could not be run (${error.message})`));
      this.#child.on("exit", (code, signal) => resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`));
    }).then(async (how) => {
      this.#running = false;
      await until(() => this.#child.stderr.readableEnded, LAST_WORDS_MS);
      const lastWords = gistOf(this.#errorOutput);
      return lastWords ? `${how}: ${lastWords}` : how;
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get input(): Writable {
    return this.#child.stdin;
  }

  get output(): Readable {
    return this.#child.stdout;
  }

  /** Gives it `graceMs` to exit, then has the guard send SIGTERM and SIGKILL to whatever is left. */
  async end(graceMs: number): Promise<void> {
    await until(() => !this.#running, graceMs);
    this.#guard.stdin?.end();
    await until(() => !this.#guarding, GUARD_PATIENCE_MS);
    if (this.#guard.exitCode !== 0) this.#endWithoutGuard();
    await until(() => !this.#running, GUARD_PATIENCE_MS);
    await this.exited;
    for (const stream of [...this.#child.stdio, this.#guard.stdin]) stream?.destroy();
  }

  #endWithoutGuard(): void {
    this.#guard.kill("SIGKILL");
    try {
      if (this.pid !== undefined) process.kill(-this.pid, "SIGKILL");
    } catch {
      this.#child.kill("SIGKILL");
    }
  }
}

/** The line of a program's output that most likely says what went wrong, safe to print. */
export function gistOf(output: string): string {
  const lines = output.split("\n").map((line) => line.replace(/\p{Cc}/gu, " ").trim());
  return truncate(lines.find((line) => /error/i.test(line)) ?? lines.findLast(Boolean) ?? "", 300);
}

/** Neither a child nor its pipes keep the host alive, and a broken pipe shows as the child's exit. */
function letGo(child: ChildProcess): void {
  child.unref();
  for (const stream of [child.stdin, child.stdout, child.stderr]) {
    stream?.on("error", () => {});
    if (stream && "unref" in stream && typeof stream.unref === "function") stream.unref();
  }
}
