import type { Engine } from "../../engine/engine.js";
import type { Entry } from "../../engine/snapshot.js";

/** The files whose symbols should come from a server, and do not yet. */
export class WantedSymbols {
  readonly #engine: Engine;
  /** By server and content: when it is worth asking again. */
  readonly #failures = new Map<string, number>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  list(): Entry[] {
    const { settings, workspace } = this.#engine;
    const { symbols } = settings.served;
    if (symbols.size === 0) return [];
    const lacking = [...workspace.snapshot.sources.values()].filter(
      (entry) => entry.key && symbols.has(entry.language) && !entry.digest?.server,
    );
    // A host that stays open would otherwise remember every text that a file has ever had.
    const present = new Set(lacking.map((entry) => this.#keyOf(entry)));
    for (const key of this.#failures.keys()) if (!present.has(key)) this.#failures.delete(key);
    const now = performance.now();
    return lacking.filter((entry) => (this.#failures.get(this.#keyOf(entry)) ?? 0) <= now);
  }

  /** Reads wait for symbols, so a file that made them wait in vain is not tried again until it changes. */
  noteFailure(entry: Entry, hasCostTime: boolean): void {
    const { circuit_breaker_cooldown_ms: cooldownMs } = this.#engine.settings.config.lsp;
    this.#failures.set(this.#keyOf(entry), hasCostTime ? Number.POSITIVE_INFINITY : performance.now() + cooldownMs);
  }

  forgetFailures(): void {
    this.#failures.clear();
  }

  #keyOf({ language, key }: Entry): string {
    return `${this.#engine.settings.served.symbols.get(language)} ${key}`;
  }
}
