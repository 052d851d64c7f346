import type { Config } from "@arch-index/config";
import { maskCredentials, type Warning } from "@arch-index/model";
import type { OpenOptions, Progress } from "../api.js";

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

/** Passes warnings, log lines and progress on to the host, as far as `logging.level` allows. */
export class Reporter {
  readonly #listeners: OpenOptions;
  readonly #config: () => Config;
  /** The messages that now apply, by topic. */
  readonly #standing = new Map<string, ReadonlySet<string>>();

  constructor(listeners: OpenOptions, config: () => Config) {
    this.#listeners = listeners;
    this.#config = config;
  }

  get isWarningHeard(): boolean {
    return this.#listeners.onWarning !== undefined && this.#isLogged("warn");
  }

  /** `warnings` are all that now apply to `topic`. Each is passed on once, and again only after it has gone away. */
  warn(topic: string, warnings: readonly Warning[]): void {
    const earlier = this.#standing.get(topic);
    this.#standing.set(topic, new Set(warnings.map(({ message }) => message)));
    for (const warning of this.isWarningHeard ? warnings : []) {
      // A warning may quote a parser or a language server, which may quote a source or its environment.
      if (!earlier?.has(warning.message))
        this.#listeners.onWarning?.({ ...warning, message: maskCredentials(warning.message) });
    }
  }

  /** Only the first warning with its code is passed on. */
  warnOnce(warning: Warning): void {
    if (!this.#standing.has(warning.code)) this.warn(warning.code, [warning]);
  }

  log(level: "debug" | "info", message: string): void {
    if (this.#isLogged(level)) this.#listeners.onLog?.(level, message);
  }

  showProgress(progress: Progress): void {
    this.#listeners.onProgress?.(progress);
  }

  #isLogged(level: (typeof LOG_LEVELS)[number]): boolean {
    return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(this.#config().logging.level);
  }
}
