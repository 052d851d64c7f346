import type {
  ConfirmResult,
  FileEntry,
  FileFacts,
  LspAnswer,
  LspOperation,
  Miss,
  ServerStatus,
} from "@arch-index/model";
import { BackgroundConfirming } from "./background.js";
import type { Connections } from "./connections.js";
import { ConfirmationCache } from "./counts/confirmation-cache.js";
import type { ConfirmationContext } from "./counts/confirmation-pass.js";
import type { Confirmations } from "./counts/confirmations.js";
import type { Host, ServerSettings } from "./host.js";
import { serverStatuses } from "./status.js";
import { WantedSymbols } from "./symbols/wanted.js";

export interface ConfirmationRequest {
  readonly signal?: AbortSignal;
  /** How long to wait. 0 is no limit. Default: `lsp.time_budget_ms`. */
  readonly budgetMs?: number;
  /** Confirms only this symbol, or those of this file or folder. */
  readonly target?: string;
}

/**
 * The language servers of one open index. Showing cached counts needs no client, so all that talks to a server is
 * loaded only when it is first needed.
 */
export class LanguageServers {
  readonly #host: Host;
  readonly #cache: ConfirmationCache;
  readonly #wanted: WantedSymbols;
  readonly #background: BackgroundConfirming;
  readonly #refreshListeners = new Set<() => void>();
  #connections: Connections | undefined;

  constructor(host: Host) {
    this.#host = host;
    this.#cache = new ConfirmationCache(host);
    this.#wanted = new WantedSymbols(host);
    this.#background = new BackgroundConfirming(host, (target) => this.#confirm({ target, budgetMs: 0 }, true));
  }

  /** Whether a file's symbols should come from a server, and do not yet. */
  hasFactsToFetch(): boolean {
    return this.#wanted.list().length > 0;
  }

  /** The facts that are to replace the parser's. Call it in a turn. */
  async fetchFacts(): Promise<{ entry: FileEntry; text: string; facts: FileFacts }[]> {
    this.#followSnapshot();
    return (await import("./symbols/fetch.js")).fetchSymbols(this.#host, await this.#connect(), this.#wanted);
  }

  /** The confirmed counts that hold for the host's snapshot. Call it in a turn. */
  async confirmedCounts(): Promise<Pick<Confirmations, "summary" | "applyTo"> | undefined> {
    return this.#isCounting ? this.#cache.current() : undefined;
  }

  /** Call it after every refresh, in the same turn. */
  afterRefresh(wasFull: boolean): void {
    this.#followSnapshot();
    this.#background.start(wasFull);
  }

  /** Drops all that servers have answered, or failed to. Call it in a turn. */
  async forget(): Promise<void> {
    this.#wanted.forgetFailures();
    if (this.#isCounting) await this.#cache.forget();
  }

  /** Confirms counts until none is left or the time is up. */
  confirm(request: ConfirmationRequest): Promise<ConfirmResult> {
    return this.#confirm(request, false);
  }

  /** Lets a target that somebody has asked about go ahead of the work in the background. */
  prefer(target: string): void {
    this.#background.prefer(target);
  }

  /** Puts one request to the target's server, and passes its answer on unfiltered. */
  async request(operation: LspOperation, target: string, signal?: AbortSignal): Promise<LspAnswer | Miss> {
    const { operate } = await import("./operations.js");
    return operate(this.#host, await this.#connect(), { operation, target, signal: this.#alsoOnClose(signal) });
  }

  /** Starts no server. */
  statuses(settings: ServerSettings, languages: readonly string[]): Promise<ServerStatus[]> {
    return serverStatuses(this.#host.root, settings, languages, this.#connections?.states() ?? []);
  }

  /** Call it once no turn is under way. */
  async close(): Promise<void> {
    await Promise.all([this.#connections?.close(), this.#cache.close()]);
  }

  get #isCounting(): boolean {
    return this.#host.settings.served.counts.size > 0;
  }

  async #confirm({ signal, budgetMs, target }: ConfirmationRequest, isBackground: boolean): Promise<ConfirmResult> {
    const host = this.#host;
    const { confirmCounts } = await import("./counts/confirm.js");
    const context: ConfirmationContext = {
      host,
      cache: this.#cache,
      connections: await this.#connect(),
      refreshListeners: this.#refreshListeners,
      signal: this.#alsoOnClose(signal),
      isBackground,
      target,
    };
    return confirmCounts(context, budgetMs ?? host.settings.config.lsp.time_budget_ms);
  }

  /** Starts no server by itself. */
  async #connect(): Promise<Connections> {
    const { Connections } = await import("./connections.js");
    this.#connections ??= new Connections(this.#host);
    return this.#connections;
  }

  #followSnapshot(): void {
    this.#connections?.follow();
    for (const listener of this.#refreshListeners) listener();
  }

  #alsoOnClose(signal: AbortSignal | undefined): AbortSignal {
    return signal ? AbortSignal.any([signal, this.#host.signal]) : this.#host.signal;
  }
}
