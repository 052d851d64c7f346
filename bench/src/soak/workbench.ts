import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Corpus } from "../corpora.js";
import { copyFiles, listSources, type SourceFile } from "../sources.js";
import { addFunction } from "../speed/edit.mjs";
import { execute, type Finished, type Invocation } from "../speed/process.js";
import { sealedEnvironment } from "../speed/tools.js";
import { CHECKOUT } from "../work.js";

/** Throws at the first fault, and otherwise says what was survived. */
export type Trial = (workbench: Workbench) => Promise<string>;

const CLI = join(CHECKOUT, "apps/cli/dist/index.js");
const INDEX = ".arch-index/ARCH_INDEX.md";

/** A copy of a corpus to maltreat, with the built CLI and seeded random choices. */
export class Workbench {
  readonly root: string;
  readonly sources: readonly SourceFile[];
  readonly env: NodeJS.ProcessEnv;
  /** The corpus itself, which is never written to. */
  readonly origin: string;
  readonly scratch: string;
  readonly #seed: number;
  #draws = 0;

  constructor(corpus: Corpus, scratch: string, seed: number) {
    this.root = join(scratch, "project");
    this.env = { ...sealedEnvironment(scratch), ARCH_INDEX_STRICT: "1" };
    this.origin = corpus.root;
    this.scratch = scratch;
    this.#seed = seed;
    copyFiles(corpus.root, this.root);
    this.sources = listSources(this.root);
  }

  /** A whole number from 0 up to, and not including, `limit`. */
  random(limit: number): number {
    const bits = createHash("sha256")
      .update(`${this.#seed} ${this.#draws++}`)
      .digest()
      .readUInt32LE();
    return Math.floor((bits / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.random(items.length)] as T;
  }

  /** Adds or renames a function in a file, and gives the pattern of its line in the index. */
  edit(file: SourceFile = this.pick(this.sources)): RegExp {
    const name = addFunction(join(this.root, file.path));
    return new RegExp(`^${file.path.replace(/\W/g, "\\$&")}:.* ${name}\\(`, "m");
  }

  invocation(args: readonly string[], root = this.root): Invocation {
    return { command: process.execPath, args: [CLI, "-C", root, "--mode", "ast", ...args], cwd: root, env: this.env };
  }

  /** Rejects if the command fails, or could not write. */
  cli(...args: string[]): Promise<Finished> {
    return this.cliIn(this.root, ...args);
  }

  async cliIn(root: string, ...args: string[]): Promise<Finished> {
    const finished = await execute(this.invocation(args, root));
    assert.doesNotMatch(finished.stderr, /cannot write|crashed|timed out/);
    return finished;
  }

  /** The index file, if there is one. It must end on the line that its own head names. */
  index(): string | undefined {
    if (!existsSync(join(this.root, INDEX))) return undefined;
    const text = readFileSync(join(this.root, INDEX), "utf8");
    const lastLine = /^- sections: .*-(\d+)$/m.exec(text)?.[1];
    assert.ok(text.endsWith("\n```\n") && text.split("\n").length - 1 === Number(lastLine), "the index is torn");
    return text;
  }

  /** The index of a copy that has no cache. */
  async cleanIndex(): Promise<string> {
    const copy = join(this.scratch, "clean/project");
    rmSync(copy, { recursive: true, force: true });
    copyFiles(this.root, copy);
    await execute(this.invocation(["build"], copy));
    return readFileSync(join(copy, INDEX), "utf8");
  }

  expectIndex(clean: string, when: string): void {
    assert.ok(this.index() === clean, `the index differs from a clean build ${when}`);
  }
}
