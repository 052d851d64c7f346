import type { RefreshResult } from "../api.js";
import { needsCleanBuild } from "../faults.js";
import type { RefreshRequest } from "./refresh.js";

interface SchedulerOptions {
  readonly signal: AbortSignal;
  refresh(request: RefreshRequest): Promise<RefreshResult>;
  /** Drops all derived state after this error, and runs the task that met it once more. */
  recover<T>(error: Error, task: () => Promise<T>): Promise<T>;
}

interface Reader {
  readonly request: RefreshRequest;
  answer(result: RefreshResult): Promise<void>;
  reject(error: unknown): void;
}

/** Runs one task at a time. Such a *turn* is the only time at which derived state may be read or replaced. */
export class Scheduler {
  readonly #options: SchedulerOptions;
  #lastTurn: Promise<unknown> = Promise.resolve();
  /** Those who wait for a refresh that has not begun. */
  #waiting: Set<Reader> | undefined;

  constructor(options: SchedulerOptions) {
    this.#options = options;
  }

  /** Settles when every task so far has ended. */
  get idle(): Promise<unknown> {
    return this.#lastTurn;
  }

  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const { signal, recover } = this.#options;
    const result = this.#lastTurn.then(async () => {
      signal.throwIfAborted();
      try {
        return await task();
      } catch (error) {
        signal.throwIfAborted();
        if (!needsCleanBuild(error)) throw error;
        return recover(error, task);
      }
    });
    this.#lastTurn = result.catch(() => {});
    return result;
  }

  /**
   * Calls `read` after a refresh, in the same turn. Callers share refreshes, but never one that has begun, since it may
   * have looked at the disk before the caller's edit.
   */
  afterRefresh<T>(request: RefreshRequest, read: (result: RefreshResult) => Promise<T> | T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#waiting ??= this.#scheduleRefresh();
      this.#waiting.add({ request, reject, answer: async (result) => resolve(await read(result)) });
    });
  }

  #scheduleRefresh(): Set<Reader> {
    const readers = new Set<Reader>();
    const admitNoMore = (): void => {
      if (this.#waiting === readers) this.#waiting = undefined;
    };
    const serve = async (): Promise<void> => {
      admitNoMore();
      const isAsked = (key: keyof RefreshRequest): boolean => [...readers].some(({ request }) => request[key]);
      const result = await this.#options.refresh({ full: isAsked("full"), explicit: isAsked("explicit") });
      for (const reader of readers) {
        await reader.answer(result).catch((error: unknown) => {
          // The turn is then run again, for the readers that are left.
          if (needsCleanBuild(error)) throw error;
          reader.reject(error);
        });
        readers.delete(reader);
      }
    };
    this.inTurn(serve).catch((error: unknown) => {
      admitNoMore();
      for (const reader of readers) reader.reject(error);
    });
    return readers;
  }
}
