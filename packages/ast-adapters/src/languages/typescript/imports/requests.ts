/*
 * What a file tells the import rules besides its plain imports. Each is the request of a `module` term, since the rules
 * see nothing else of a source file: a label, and then JSON.
 */

/** An alias in a tool's configuration. Both parts may have one `*`, as in a tsconfig's `paths`. */
export interface Alias {
  readonly pattern: string;
  /** It starts at the configuration's folder with `.`, and at its package's with `/`. Absent if only running tells. */
  readonly target?: string | undefined;
}

/** The modules that fit some globs. A glob that starts with `!` leaves modules out. */
export interface ModuleSet {
  readonly globs: readonly string[];
  /** A regular expression that each path must match, written from the first glob's folder as `./a/b.js`. */
  readonly filter?: string | undefined;
}

interface Requests {
  alias: Alias;
  modules: ModuleSet;
}

export function encodeRequest<Label extends keyof Requests>(label: Label, content: Requests[Label]): string {
  return `\0${label}:${JSON.stringify(content)}`;
}

export function decodeRequest<Label extends keyof Requests>(label: Label, text: string): Requests[Label] | undefined {
  if (!text.startsWith(`\0${label}:`)) return undefined;
  try {
    return JSON.parse(text.slice(label.length + 2));
  } catch {
    // Masking a credential can break the JSON.
    return undefined;
  }
}
