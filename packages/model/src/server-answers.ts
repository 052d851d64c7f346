/** Counts the symbols of the languages that have a server to ask. All are 0 in an untrusted project. */
export interface ConfirmResult {
  readonly confirmed: number;
  /** Symbols for which the server's answer is no proof. Their counts stay static. */
  readonly unconfirmable: number;
  /** Symbols that are still to be asked about, for lack of time or of a working server. */
  readonly remaining: number;
  readonly outOfTime: boolean;
  readonly durationMs: number;
}

/** Which confirmed counts an index holds. */
export interface CountsSummary {
  /** Changes whenever any of the counts does. */
  readonly key: string;
  readonly symbols: number;
}

/** What `ArchIndex.lsp` can ask. */
export const LSP_OPERATIONS = [
  "hover",
  "definition",
  "references",
  "implementation",
  "symbols",
  "incoming",
  "outgoing",
  "diagnostics",
] as const;

export type LspOperation = (typeof LSP_OPERATIONS)[number];

export interface LspAnswer {
  readonly status: "found";
  readonly operation: LspOperation;
  readonly target: string;
  readonly results: readonly LspResult[];
  /** Why results may be missing. */
  readonly doubt?: string;
}

export interface LspResult {
  /** Relative to the root, or absolute if it lies outside. */
  readonly path: string;
  readonly line: number;
  /** 1-based, in UTF-16 code units. */
  readonly column: number;
  readonly endLine: number;
  /** The hover's Markdown, the source line of an indexed file, a symbol's kind and name, or a diagnostic. */
  readonly text: string;
}

export interface ServerStatus {
  readonly language: string;
  /** Of this process's server. `stopped` starts when needed, and `suspended` rests after too many failures. */
  readonly state: "untrusted" | "missing" | "stopped" | "starting" | "loading" | "ready" | "failed" | "suspended";
  readonly server?: string;
  readonly root?: string;
  readonly pid?: number;
  readonly problem?: string;
}

/** One line of `diagnose`'s report. */
export interface Finding {
  readonly topic: "config" | "files" | "index" | "parser" | "trust" | "server";
  readonly language?: string;
  /** `limited`: the index works, with less than it could have. `broken`: something that is set up does not work. */
  readonly status: "ok" | "limited" | "broken";
  /** What was found and, unless it is `ok`, how to mend it. */
  readonly message: string;
}
