/** How to run one language's server. Whatever is unset comes from the preset. */
export interface ServerSettings {
  /** A name to look up in the project and on PATH, or a path from the root. A known server keeps its preset. */
  readonly command?: string;
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** Sent as given. A preset adds only the keys left out here, since those keep its server offline. */
  readonly initialization_options?: unknown;
  /** The answers to `workspace/configuration`, as nested objects or dotted keys. */
  readonly settings?: unknown;
  readonly extensions?: readonly string[];
  /** The nearest folder that holds one of these names is a file's project root. */
  readonly root_markers?: readonly string[];
  readonly language_id?: string;
  readonly disabled?: boolean;
}

/** Settings as a configuration file resolves them, where `null` also means unset. */
export type GivenSettings = { readonly [Key in keyof ServerSettings]?: ServerSettings[Key] | null };

export interface PoolOptions {
  /** No project root lies above this folder. */
  readonly root: string;
  /** By language. A new name with `command` and `extensions` adds a language. */
  readonly servers?: Readonly<Record<string, GivenSettings>>;
  /** The time limit for each request, and for start-up. Default 30 s. */
  readonly requestTimeoutMs?: number;
  /** How long a request waits for its server to finish loading, or for a free slot. Default 2 min. */
  readonly loadTimeoutMs?: number;
  /** A server that nobody uses stops after this long. Default 5 min. */
  readonly idleTimeoutMs?: number;
  /** The most servers that run at once. Default 4. */
  readonly maxServers?: number;
  /** Failures in a row that suspend a server. Default 5. */
  readonly failureThreshold?: number;
  /** How long a server stays suspended before one trial request. Default 30 s. */
  readonly cooldownMs?: number;
  /** The servers' environment, with the PATH to search. Default `process.env`. */
  readonly env?: Environment;
  /** Called once for each degradation, however many requests it fails. */
  readonly onProblem?: (problem: ServerProblem) => void;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export interface RequestOptions {
  /** Rejects the call with the signal's reason and cancels the request. It never counts against the server. */
  readonly signal?: AbortSignal;
}

export interface FileChange {
  readonly path: string;
  readonly kind: "created" | "changed" | "deleted";
}

export interface ServerProblem {
  readonly code: "server-missing" | "server-failed" | "server-slow" | "server-limited";
  readonly language: string;
  /** One line that names the cause and, where there is one, the fix. */
  readonly message: string;
}

export interface ServerState {
  /** TypeScript and JavaScript share a server unless their settings differ. */
  readonly languages: readonly string[];
  readonly root: string;
  /** `failed` starts again at the next request; `suspended` refuses requests until its cooldown ends. */
  readonly status: "stopped" | "starting" | "loading" | "ready" | "missing" | "failed" | "suspended";
  /** The program's name, once one has started. */
  readonly server: string | undefined;
  readonly pid: number | undefined;
  /** Failures in a row. */
  readonly failures: number;
  /** The last failure, or why the server's answers may be incomplete. */
  readonly problem: string | undefined;
}
