import { isSystemError, messageOf } from "@arch-index/model";
import type { Engine } from "./engine.js";

/** Beyond this many files, writing the snapshot would be a large part of an edit's cost, so it waits for a pause, as the graph does. */
const LARGE_PROJECT = 4000;
const PAUSE_MS = 1500;

/** Decides when the workspace goes to the cache. A cache that cannot be written costs time and nothing else. */
export class CacheWriter {
  readonly #engine: Engine;
  #timer: NodeJS.Timeout | undefined;
  #hasSaved = false;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Call it inside `Engine.exclusive`. */
  async request(): Promise<void> {
    const engine = this.#engine;
    const { workspace } = engine;
    if (workspace.isSaved && (workspace.isGraphSaved || this.#timer)) return;
    if (!this.#hasSaved) return this.#save(true);
    // Other processes go by the snapshot to say what is dirty, so it is written at once where that is cheap.
    if (workspace.snapshot.files < LARGE_PROJECT) await this.#save(false);
    clearTimeout(this.#timer);
    // A refresh that is running when the time is up ends the pause, and sets a timer of its own.
    const flushIfPaused = async (): Promise<void> => (this.#timer === timer ? this.flush() : undefined);
    const timer = setTimeout(() => engine.exclusive(flushIfPaused).catch(() => {}), PAUSE_MS).unref();
    this.#timer = timer;
  }

  /**
   * After much parsing, frees the facts' memory before the graph needs its own. The cached snapshot stays as it is,
   * since it must be the one that the index file was made from.
   */
  async spill(parsed: number): Promise<void> {
    const { workspace, signal } = this.#engine;
    if (parsed >= LARGE_PROJECT) await this.#attempt(() => workspace.store.save(() => true, signal));
  }

  /** Writes what is waiting for a pause. */
  async flush(): Promise<void> {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { isSaved, isGraphSaved } = this.#engine.workspace;
    if (!isSaved || !isGraphSaved) await this.#save(true);
  }

  #save(withGraph: boolean): Promise<void> {
    this.#hasSaved = true;
    return this.#attempt(() => this.#engine.workspace.save({ withGraph }));
  }

  async #attempt(write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.#engine.log("debug", `cannot write the cache: ${messageOf(error)}`);
    }
  }
}
