const FIRST_BACKOFF_MS = 100;

/** Counts a server's failures in a row, and says when it may be started or asked again. */
export class CircuitBreaker {
  readonly #threshold: number;
  readonly #cooldownMs: number;
  #failures = 0;
  #failedAt = 0;
  #onTrial = false;

  constructor(threshold: number, cooldownMs: number) {
    this.#threshold = threshold;
    this.#cooldownMs = cooldownMs;
  }

  get failures(): number {
    return this.#failures;
  }

  get isOpen(): boolean {
    return this.#failures >= this.#threshold;
  }

  /** What is left of the wait before a restart, which doubles with each failure. */
  get backoffMs(): number {
    if (this.#failures === 0) return 0;
    const wait = Math.min(FIRST_BACKOFF_MS * 2 ** (this.#failures - 1), this.#cooldownMs);
    return Math.max(0, this.#failedAt + wait - performance.now());
  }

  /** Says whether a request may go ahead. A caller that gets `trial` must call `endTrial` afterwards. */
  admit(): "yes" | "trial" | "no" {
    if (!this.isOpen) return "yes";
    if (this.#onTrial || performance.now() < this.#failedAt + this.#cooldownMs) return "no";
    this.#onTrial = true;
    return "trial";
  }

  endTrial(): void {
    this.#onTrial = false;
  }

  succeed(): void {
    this.#failures = 0;
  }

  fail(): void {
    this.#failures++;
    this.#failedAt = performance.now();
  }
}
