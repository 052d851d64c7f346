import type { ConfirmResult } from "@arch-index/model";
import type { Host } from "./host.js";

/** Decides when a host that stays open confirms counts. Nobody waits for this work. */
export class BackgroundConfirming {
  readonly #host: Host;
  readonly #confirm: (target: string | undefined) => Promise<ConfirmResult>;
  #isRunning = false;
  #isPreferring = false;
  /** The targets that have gone ahead since the work last started. */
  readonly #preferred = new Set<string>();
  /** What the index held when the work last started. */
  #state = "";
  /** When to try again the symbols that a failing server left. */
  #retryAt = Number.POSITIVE_INFINITY;

  constructor(host: Host, confirm: (target: string | undefined) => Promise<ConfirmResult>) {
    this.#host = host;
    this.#confirm = confirm;
  }

  /** Call it after a refresh. It does nothing unless there may be new work. */
  start(isDue = false): void {
    const { confirmsInBackground, settings, signal, snapshot, published } = this.#host;
    if (!confirmsInBackground || this.#isRunning || settings.served.counts.size === 0) return;
    const state = JSON.stringify([snapshot.fingerprint, published?.confirmed, settings.config.lsp]);
    if (!isDue && state === this.#state && performance.now() < this.#retryAt) return;
    this.#state = state;
    this.#preferred.clear();
    this.#isRunning = true;
    void this.#run(undefined).then((isDone) => {
      const { circuit_breaker_cooldown_ms: cooldownMs } = settings.config.lsp;
      this.#retryAt = isDone ? Number.POSITIVE_INFINITY : performance.now() + cooldownMs;
      this.#isRunning = false;
      // A refresh may have come too late for this work, and too early to start the next.
      if (!signal.aborted && snapshot !== this.#host.snapshot) this.start();
    });
  }

  prefer(target: string): void {
    if (!this.#isRunning || this.#isPreferring || this.#preferred.has(target)) return;
    this.#preferred.add(target);
    this.#isPreferring = true;
    void this.#run(target).then(() => {
      this.#isPreferring = false;
    });
  }

  /** Returns whether no symbol is left. */
  async #run(target: string | undefined): Promise<boolean> {
    try {
      return (await this.#confirm(target)).remaining === 0;
    } catch (error) {
      const message = `counts are not being confirmed: ${this.#host.describeError(error)}`;
      if (!this.#host.signal.aborted) this.#host.warn("confirm", { code: "confirm-failed", message });
      return false;
    }
  }
}
