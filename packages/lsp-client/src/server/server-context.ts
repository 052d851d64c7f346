import type { Environment, PoolOptions } from "../options.js";
import type { Paths } from "../paths.js";
import type { Language } from "../presets/languages.js";

interface Limits {
  readonly requestTimeoutMs: number;
  readonly loadTimeoutMs: number;
}

/** The language, project and environment for which a server is started. */
export interface ServerContext extends Limits {
  readonly language: Language;
  /** The project's root, which is `paths.root` or lies under it. */
  readonly root: string;
  readonly paths: Paths;
  readonly env: Environment;
}

export function limitsOf({ requestTimeoutMs = 30_000, loadTimeoutMs = 120_000 }: PoolOptions): Limits {
  return { requestTimeoutMs, loadTimeoutMs };
}
