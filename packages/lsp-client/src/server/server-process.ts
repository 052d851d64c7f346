import type { Readable, Writable } from "node:stream";
import { truncate } from "@arch-index/model";
import type { ProcessTree } from "@arch-index/processes";
import { until } from "../waiting.js";

const EXIT_TIMEOUT_MS = 10_000;
const STDERR_WAIT_MS = 100;

/** A server's process, with a guard beside it that ends its whole tree even if this process is killed. */
export class ServerProcess {
  /** Resolves to a description of how the process ended. */
  readonly exited: Promise<string>;
  readonly #child: ProcessTree["child"];
  readonly #tree: ProcessTree;
  #running = true;
  #errorOutput = "";

  constructor(tree: ProcessTree) {
    this.#tree = tree;
    this.#child = tree.child;
    this.#child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#errorOutput = (this.#errorOutput + text).slice(-2000);
    });
    this.exited = new Promise<string>((resolve) => {
      this.#child.on("error", (error) => resolve(`could not be run (${error.message})`));
      this.#child.on("exit", (code, signal) => resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`));
    }).then(async (how) => {
      this.#running = false;
      await until(() => this.#child.stderr.readableEnded, STDERR_WAIT_MS);
      const errorLine = gistOf(this.#errorOutput);
      return errorLine ? `${how}: ${errorLine}` : how;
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

  /** Gives the server `graceMs` to exit by itself, and then ends whatever is left of its tree. */
  async end(graceMs: number): Promise<void> {
    await until(() => !this.#running, graceMs);
    await this.#tree.end();
    await until(() => !this.#running, EXIT_TIMEOUT_MS);
    await this.exited;
    for (const stream of this.#child.stdio) stream?.destroy();
  }
}

/** The line of a program's output that most likely says what went wrong, safe to print. */
export function gistOf(output: string): string {
  const lines = output.split("\n").map((line) => line.replace(/\p{Cc}/gu, " ").trim());
  return truncate(lines.find((line) => /error/i.test(line)) ?? lines.findLast(Boolean) ?? "", 300);
}
