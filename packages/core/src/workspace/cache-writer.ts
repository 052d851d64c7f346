import { ignoringSystemErrors } from "../storage/files.js";
import type { Workspace } from "./workspace.js";

/** From this many files on, writing the snapshot would be a large part of an edit's cost. */
const LARGE_PROJECT = 4000;
const PAUSE_MS = 1500;

interface CacheWriterOptions {
  readonly workspace: Workspace;
  readonly signal: AbortSignal;
  inTurn(task: () => Promise<void>): Promise<void>;
  /** Told why the cache cannot be written, which costs time and nothing else. */
  onFailure(error: unknown): void;
}

/** Decides when the workspace goes to the cache. The graph, and a large project's snapshot, wait for a pause in the edits. */
export class CacheWriter {
  readonly #options: CacheWriterOptions;
  #timer: NodeJS.Timeout | undefined;
  #hasSaved = false;

  constructor(options: CacheWriterOptions) {
    this.#options = options;
  }

  /** Call it at the end of a refresh. */
  async request(): Promise<void> {
    const { workspace, inTurn } = this.#options;
    if (workspace.isSaved && (workspace.isGraphSaved || this.#timer)) return;
    if (!this.#hasSaved) return this.#save(true);
    // Other processes go by the snapshot to say what is dirty, so it is written at once where that is cheap.
    if (workspace.snapshot.files < LARGE_PROJECT) await this.#save(false);
    clearTimeout(this.#timer);
    // A refresh that is running when the time is up ends the pause, and sets a timer of its own.
    const flushIfPaused = async (): Promise<void> => (this.#timer === timer ? this.flush() : undefined);
    const timer = setTimeout(() => inTurn(flushIfPaused).catch(() => {}), PAUSE_MS).unref();
    this.#timer = timer;
  }

  /**
   * After much parsing, frees the facts' memory before the graph needs its own. The cached snapshot stays as it is,
   * since it must be the one that the index file was made from.
   */
  async spill(parsed: number): Promise<void> {
    const { workspace, signal, onFailure } = this.#options;
    if (parsed >= LARGE_PROJECT) await ignoringSystemErrors(() => workspace.store.save(() => true, signal), onFailure);
  }

  /** Writes what is waiting for a pause. */
  async flush(): Promise<void> {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { isSaved, isGraphSaved } = this.#options.workspace;
    if (!isSaved || !isGraphSaved) await this.#save(true);
  }

  #save(withGraph: boolean): Promise<void> {
    const { workspace, onFailure } = this.#options;
    this.#hasSaved = true;
    return ignoringSystemErrors(() => workspace.save({ withGraph }), onFailure);
  }
}
