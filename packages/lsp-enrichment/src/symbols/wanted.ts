import type { FileEntry } from "@arch-index/model";
import type { Host } from "../host.js";

/** The files whose symbols should come from a server, and do not yet. */
export class WantedSymbols {
  readonly #host: Host;
  /** By server and content: when it is worth context again. */
  readonly #failures = new Map<string, number>();

  constructor(host: Host) {
    this.#host = host;
  }

  list(): FileEntry[] {
    const { settings, snapshot } = this.#host;
    const { symbols } = settings.served;
    if (symbols.size === 0) return [];
    const lacking = [...snapshot.sources.values()].filter(
      (entry) => entry.key && symbols.has(entry.language) && !entry.summary?.server,
    );
    // A host that stays open would otherwise remember every text that a file has ever had.
    const present = new Set(lacking.map((entry) => this.#keyOf(entry)));
    for (const key of this.#failures.keys()) if (!present.has(key)) this.#failures.delete(key);
    const now = performance.now();
    return lacking.filter((entry) => (this.#failures.get(this.#keyOf(entry)) ?? 0) <= now);
  }

  /** Reads wait for symbols, so a file that made them wait in vain is not tried again until it changes. */
  noteFailure(entry: FileEntry, hasCostTime: boolean): void {
    const { circuit_breaker_cooldown_ms: cooldownMs } = this.#host.settings.config.lsp;
    this.#failures.set(this.#keyOf(entry), hasCostTime ? Number.POSITIVE_INFINITY : performance.now() + cooldownMs);
  }

  forgetFailures(): void {
    this.#failures.clear();
  }

  #keyOf({ language, key }: FileEntry): string {
    return `${this.#host.settings.served.symbols.get(language)} ${key}`;
  }
}
