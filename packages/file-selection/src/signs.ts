import { extname } from "node:path";
import type { FileSigns } from "@arch-index/model";

/** Enough for a shebang with its arguments. */
export const HEAD_BYTES = 128;

const SHEBANG = /^#!(.*)/;
const BLANK_START = /^\ufeff?\s*/;

/** The signs of scripts in the languages that are not parsed. */
const TEXT_SIGNS: Readonly<Record<string, FileSigns>> = {
  ".sh": { interpreters: "sh bash dash ash zsh ksh fish bats pwsh awk gawk make".split(" ") },
  ".pl": { interpreters: ["perl"] },
  ".lua": { interpreters: ["lua", "luajit"] },
  ".r": { interpreters: ["Rscript"] },
};

/** Finds the extension that a file would have if it were named like the rest of its language. */
export class Signs {
  readonly #byName = new Map<string, string>();
  readonly #byInterpreter = new Map<string, string>();
  readonly #byOpening: { text: string; extensions: readonly string[]; implies: string }[] = [];

  constructor(signs: Readonly<Record<string, FileSigns>>) {
    for (const [extension, { names, interpreters, opening }] of Object.entries({ ...TEXT_SIGNS, ...signs })) {
      for (const name of names ?? []) this.#byName.set(name, extension);
      for (const interpreter of interpreters ?? []) this.#byInterpreter.set(interpreter, extension);
      if (opening) this.#byOpening.push({ ...opening, implies: extension });
    }
  }

  ofName(name: string): string | undefined {
    return this.#byName.get(name);
  }

  /** Whether the first bytes of a file of that name could tell. */
  mayTell(name: string): boolean {
    const extension = extname(name).toLowerCase();
    return !name.includes(".") || this.#byOpening.some(({ extensions }) => extensions.includes(extension));
  }

  ofHead(name: string, head: string): string | undefined {
    // The interpreter may come after `env`, its options or a runner such as `npx`, and may carry a version.
    const words = name.includes(".") ? [] : (SHEBANG.exec(head)?.[1]?.split(/\s+/) ?? []);
    for (const word of words) {
      const extension = this.#byInterpreter.get(word.slice(word.lastIndexOf("/") + 1).replace(/[\d.]+$/, ""));
      if (extension !== undefined) return extension;
    }
    const start = head.replace(BLANK_START, "").toLowerCase();
    const own = extname(name).toLowerCase();
    return this.#byOpening.find(({ text, extensions }) => start.startsWith(text) && (!own || extensions.includes(own)))
      ?.implies;
  }
}
