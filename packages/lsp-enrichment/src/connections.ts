import { describeDistrust, userEnvironment } from "@arch-index/config";
import { type PoolOptions, ServerPool, type ServerState, type Session } from "@arch-index/lsp-client";
import { ArchIndexError, folderOf, type ProjectSnapshot } from "@arch-index/model";
import type { Host } from "./host.js";
import { setupKeyOf } from "./setup-key.js";
import { writesBetween } from "./writes.js";

/** Loading a large project takes far longer than any one request. */
const LOAD_TIMEOUT_FACTOR = 4;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The running servers of an open index. Every server is started through here, and only in a trusted project. */
export class Connections {
  readonly #host: Host;
  readonly #sessions = new Map<string, Session>();
  #pool: ServerPool | undefined;
  #poolKey = "";
  /** The snapshot whose changes the servers have been told of. */
  #reported: ProjectSnapshot | undefined;
  #retired: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.#host = host;
  }

  /** Throws a `ServerError` if the language has no server. */
  session(language: string, path: string): Session {
    const key = `${language}\0${folderOf(path)}`;
    const session = this.#sessions.get(key) ?? this.#openPool().session(language, path);
    this.#sessions.set(key, session);
    return session;
  }

  states(): ServerState[] {
    return this.#pool?.states() ?? [];
  }

  /** Tells the servers what a refresh has found. Call it after each, in a turn. */
  follow(): void {
    if (!this.#pool || !this.#reported) return;
    const { snapshot } = this.#host;
    const changes = writesBetween(this.#reported, snapshot);
    this.#reported = snapshot;
    if (this.#keyOfPool() !== this.#poolKey) void this.close();
    else if (changes.length > 0) {
      this.#pool.filesChanged(changes);
      // A new or deleted project file moves the roots.
      this.#sessions.clear();
    }
  }

  /** One warning for each language and kind of trouble, however many files it affects. */
  warn(language: string, code: string, message: string): void {
    const silencing = code === "server-missing" ? ` To do without, set modes.${language} to "ast".` : "";
    this.#host.warn(`${code} ${language}`, { code, message: message + silencing });
  }

  async close(): Promise<void> {
    this.#retired = Promise.all([this.#retired, this.#pool?.close()]);
    this.#pool = undefined;
    this.#sessions.clear();
    await this.#retired;
  }

  #openPool(): ServerPool {
    if (this.#pool) return this.#pool;
    const host = this.#host;
    const { trust } = host.settings.served;
    host.signal.throwIfAborted();
    if (trust !== "trusted") throw new ArchIndexError("environment", describeDistrust(trust));
    this.#poolKey = this.#keyOfPool();
    this.#reported = host.snapshot;
    this.#pool = new ServerPool({
      ...this.#poolOptions(),
      env: userEnvironment(),
      onProblem: ({ code, language, message }) => this.warn(language, code, message),
    });
    return this.#pool;
  }

  #poolOptions(): PoolOptions {
    const { lsp } = this.#host.settings.config;
    return {
      root: this.#host.root,
      servers: lsp.servers,
      requestTimeoutMs: lsp.request_timeout_ms,
      loadTimeoutMs: Math.min(lsp.request_timeout_ms * LOAD_TIMEOUT_FACTOR, LONGEST_TIMER_MS),
      failureThreshold: lsp.circuit_breaker_failure_threshold,
      cooldownMs: lsp.circuit_breaker_cooldown_ms,
    };
  }

  #keyOfPool(): string {
    const { trust, counts } = this.#host.settings.served;
    return JSON.stringify([this.#poolOptions(), trust, [...counts], setupKeyOf(this.#host)]);
  }
}
