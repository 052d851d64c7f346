import type { RefreshResult } from "../api.js";
import type { Engine } from "./engine.js";
import { markingFaults, needsCleanBuild } from "./faults.js";
import { Refresh, type RefreshRequest } from "./refresh.js";

interface Caller {
  readonly request: RefreshRequest;
  answer(result: RefreshResult): Promise<void>;
  reject(error: unknown): void;
}

/**
 * Lets callers share refreshes. A refresh that has begun may have looked at the disk before a caller's edit, so callers
 * join the next one.
 */
export class RefreshQueue {
  readonly #engine: Engine;
  #waiting: Set<Caller> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Calls `read` after a refresh that starts later than this call, and before the next can change anything. */
  afterRefresh<T>(request: RefreshRequest, read: (result: RefreshResult) => Promise<T> | T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#waiting ??= this.#schedule();
      this.#waiting.add({ request, reject, answer: async (result) => resolve(await read(result)) });
    });
  }

  #schedule(): Set<Caller> {
    const callers = new Set<Caller>();
    const close = (): void => {
      if (this.#waiting === callers) this.#waiting = undefined;
    };
    const serve = async (): Promise<void> => {
      close();
      const requests = Array.from(callers, ({ request }) => request);
      const request = { full: requests.some(({ full }) => full), explicit: requests.some(({ explicit }) => explicit) };
      const result = await markingFaults(() => new Refresh(this.#engine, request).run());
      for (const caller of callers) {
        await caller.answer(result).catch((error: unknown) => {
          if (needsCleanBuild(error)) throw error;
          caller.reject(error);
        });
        callers.delete(caller);
      }
    };
    this.#engine.exclusive(serve).catch((error: unknown) => {
      close();
      for (const caller of callers) caller.reject(error);
    });
    return callers;
  }
}
