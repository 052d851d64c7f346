import { messageOf } from "@arch-index/model";
import { explainMissingCode } from "../installation.js";
import type { Refreshes } from "./refreshes.js";

/** Decides when a host that stays open confirms counts. Nobody waits for this work. */
export class Background {
  readonly #refreshes: Refreshes;
  #isRunning = false;
  #isPreferring = false;
  /** Since the work last set out. */
  readonly #preferred = new Set<string>();
  /** What the index held when the work last set out. */
  #state = "";
  /** When to try again the symbols that a failing server left. */
  #retryAt = Number.POSITIVE_INFINITY;

  constructor(refreshes: Refreshes) {
    this.#refreshes = refreshes;
  }

  /** Call it after a refresh. It does nothing unless there may be new work. */
  start(isDue = false): void {
    const { options, settings, signal, loadedWorkspace: workspace } = this.#refreshes.engine;
    if (options.confirm !== "background" || this.#isRunning || settings.served.counts.size === 0) return;
    const state = JSON.stringify([workspace?.snapshot.fingerprint, workspace?.written?.confirmed, settings.config.lsp]);
    if (!isDue && state === this.#state && performance.now() < this.#retryAt) return;
    this.#state = state;
    this.#preferred.clear();
    this.#isRunning = true;
    void this.#confirm(undefined).then((isDone) => {
      const { circuit_breaker_cooldown_ms: cooldownMs } = settings.config.lsp;
      this.#retryAt = isDone ? Number.POSITIVE_INFINITY : performance.now() + cooldownMs;
      this.#isRunning = false;
      // A refresh may have come too late for this work, and too early to start the next.
      if (!signal.aborted && workspace?.snapshot !== this.#refreshes.engine.loadedWorkspace?.snapshot) this.start();
    });
  }

  /** Lets a target that somebody has asked about go ahead of the queue. */
  prefer(target: string): void {
    if (!this.#isRunning || this.#isPreferring || this.#preferred.has(target)) return;
    this.#preferred.add(target);
    this.#isPreferring = true;
    void this.#confirm(target).then(() => {
      this.#isPreferring = false;
    });
  }

  async #confirm(target: string | undefined): Promise<boolean> {
    const { signal, warnings } = this.#refreshes.engine;
    try {
      return (await this.#refreshes.confirm({ target, budgetMs: 0 }, true)).remaining === 0;
    } catch (error) {
      const message = `counts are not being confirmed: ${messageOf(explainMissingCode(error))}`;
      if (!signal.aborted) warnings.set("confirm", [{ code: "confirm-failed", message }]);
      return false;
    }
  }
}
