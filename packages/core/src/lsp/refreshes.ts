import type { RefreshResult } from "../api.js";
import type { Engine } from "../engine/engine.js";
import type { RefreshRequest } from "../engine/refresh.js";
import { RefreshQueue } from "../engine/refresh-queue.js";
import type { ConfirmOptions, ConfirmResult } from "./api.js";
import { Background } from "./background.js";
import { WantedSymbols } from "./symbols/wanted.js";
import { TrustNotice } from "./trust-notice.js";

/** Files that keep changing while their symbols are fetched are left to the next call. */
const MAX_FETCHES = 2;
const PLAIN_REFRESH: RefreshRequest = { full: false, explicit: false };

/** The refreshes of an open index, and the work that language servers do between them. */
export class Refreshes {
  readonly engine: Engine;
  readonly background: Background = new Background(this);
  /** Called after every refresh, inside `Engine.exclusive`. */
  readonly listeners: Set<() => void> = new Set();
  readonly #queue: RefreshQueue;
  readonly #wanted: WantedSymbols;
  readonly #trustNotice: TrustNotice;
  #fetching: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
    this.#queue = new RefreshQueue(engine);
    this.#wanted = new WantedSymbols(engine);
    this.#trustNotice = new TrustNotice(engine);
  }

  /** Like `RefreshQueue.afterRefresh`. In `lsp` mode it also waits for symbols, but never for counts. */
  async afterRefresh<T>(request: RefreshRequest, read: (result: RefreshResult) => Promise<T> | T): Promise<T> {
    if (request.full) this.#wanted.forgetFailures();
    const started = performance.now();
    let earlier: RefreshResult | undefined;
    for (let fetches = 0; ; fetches++) {
      const answer = await this.#refresh(earlier ? PLAIN_REFRESH : request, async (latest) => {
        const result = earlier ? { ...combine(earlier, latest), durationMs: performance.now() - started } : latest;
        if (fetches < MAX_FETCHES && this.#wanted.list().length > 0) return { pending: result };
        // A plain query in `hybrid` mode loses too little to be warned about.
        await this.#trustNotice.giveIfNew(this.engine.options.confirm === "background" ? "any" : "lsp");
        this.background.start(request.full);
        return { value: await read(result) };
      });
      if (!answer.pending) return answer.value;
      earlier = answer.pending;
      await this.#fetchSymbols();
    }
  }

  /** A refresh that sets off no other work. */
  look<T>(read: () => Promise<T> | T): Promise<T> {
    return this.#refresh(PLAIN_REFRESH, read);
  }

  async confirm({ signal, budgetMs, target }: ConfirmOptions, isBackground = false): Promise<ConfirmResult> {
    const { engine } = this;
    const look = async (): Promise<boolean> => {
      // Whoever asks about one symbol is always told why no server answers.
      if (target === undefined) await this.#trustNotice.giveIfNew("any");
      else this.#trustNotice.give("any");
      return this.#hasFilesIn(engine.settings.served.counts);
    };
    // Where no server may run, no edit since the last refresh can change the answer.
    const isMoot = engine.loadedWorkspace?.written && engine.currentSettings().served.counts.size === 0;
    const isServed = await (isMoot ? engine.exclusive(look) : this.afterRefresh(PLAIN_REFRESH, look));
    if (!isServed) return { confirmed: 0, unconfirmable: 0, remaining: 0, outOfTime: false, durationMs: 0 };
    const { confirmCounts } = await import("./counts/confirm.js");
    return confirmCounts(this, {
      signal: signal ? AbortSignal.any([signal, engine.signal]) : engine.signal,
      budgetMs: budgetMs ?? engine.settings.config.lsp.time_budget_ms,
      isBackground,
      select:
        target === undefined ? undefined : async () => (await import("./operations.js")).symbolsNamed(engine, target),
    });
  }

  #refresh<T>(request: RefreshRequest, read: (result: RefreshResult) => Promise<T> | T): Promise<T> {
    return this.#queue.afterRefresh(request, (result) => {
      this.engine.servers.connections?.follow();
      for (const listener of this.listeners) listener();
      return read(result);
    });
  }

  #fetchSymbols(): Promise<void> {
    this.#fetching ??= import("./symbols/fetch.js")
      .then(({ fetchSymbols }) => fetchSymbols(this.engine, this.#wanted))
      .finally(() => {
        this.#fetching = undefined;
      });
    return this.#fetching;
  }

  #hasFilesIn(languages: ReadonlySet<string>): boolean {
    const entries = languages.size > 0 ? this.engine.workspace.snapshot.sources.values() : [];
    for (const { language } of entries) if (languages.has(language)) return true;
    return false;
  }
}

function combine(earlier: RefreshResult, later: RefreshResult): RefreshResult {
  return {
    ...later,
    written: earlier.written || later.written,
    parsed: earlier.parsed + later.parsed,
    resolved: Math.max(earlier.resolved, later.resolved),
  };
}
