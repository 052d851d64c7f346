import { until } from "../waiting.js";

export interface SlotHolder {
  /** When the holder's last work ended, or `undefined` while it is working. */
  readonly idleSince: number | undefined;
  /** Stops the holder's server. The holder leaves its slot once the process is gone. */
  evict(): void;
}

/** Limits how many servers run at once. When all slots are taken, the server that has been idle longest is evicted. */
export class Slots {
  readonly #limit: number;
  readonly #holders = new Set<SlotHolder>();
  readonly #leaving = new Set<SlotHolder>();

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Waits for a free slot. Resolves to false if none came free in time. */
  take(holder: SlotHolder, timeoutMs: number, signal: AbortSignal): Promise<boolean> {
    return until(() => this.#tryToTake(holder), timeoutMs, signal);
  }

  leave(holder: SlotHolder): void {
    this.#holders.delete(holder);
    this.#leaving.delete(holder);
  }

  #tryToTake(holder: SlotHolder): boolean {
    if (this.#holders.size < this.#limit) {
      this.#holders.add(holder);
      return true;
    }
    const [oldest] = [...this.#holders]
      .filter((other) => other.idleSince !== undefined)
      .sort((a, b) => (a.idleSince ?? 0) - (b.idleSince ?? 0));
    if (oldest && this.#leaving.size === 0) {
      this.#leaving.add(oldest);
      oldest.evict();
    }
    return false;
  }
}
