import { isSystemError, systemCodeOf } from "@arch-index/model";
import type { IndexFolder } from "../storage/index-folder.js";
import { RebuildLock } from "../storage/lock.js";
import { replaceFile } from "../storage/replace-file.js";
import { type IndexStamp, stampAfterWrite, stampIfHolds } from "./index-file.js";

/** The writes of one refresh. Where the disk refuses them, the refresh goes on in memory. */
export class IndexWriter {
  /** The system's error, once it is known that the index file cannot be written. */
  obstacle: unknown;
  hasWritten = false;
  readonly #folder: IndexFolder;
  readonly #signal: AbortSignal;
  #lock: RebuildLock | undefined;

  constructor(folder: IndexFolder, signal: AbortSignal) {
    this.#folder = folder;
    this.#signal = signal;
  }

  get isLocked(): boolean {
    return this.#lock !== undefined;
  }

  /** Waits for any other process to end its rebuild. Throws a system error where the folder cannot be written to. */
  async lock(): Promise<void> {
    this.#lock ??= await RebuildLock.acquire(this.#folder, this.#signal);
  }

  async tryLock(): Promise<void> {
    await this.lock().catch((error: unknown) => this.#noteObstacle(error));
  }

  unlock(): void {
    this.#lock?.release();
    this.#lock = undefined;
  }

  /** Returns the stamp of the index file if it has these bytes now. A file that has them already is left alone. */
  async write(chunks: readonly Uint8Array[]): Promise<IndexStamp | "lock-lost" | undefined> {
    const [folder, lock, signal] = [this.#folder, this.#lock, this.#signal];
    const unchanged = stampIfHolds(folder, chunks);
    if (unchanged) this.obstacle = undefined;
    if (unchanged || !lock) return unchanged;
    try {
      if (!(await replaceFile(folder, folder.indexPath, chunks, { signal, mayCommit: () => lock.isHeld })))
        return "lock-lost";
      this.hasWritten = true;
      return stampAfterWrite(folder);
    } catch (error) {
      // The folder may have been deleted meanwhile, and the lock with it.
      if (systemCodeOf(error) === "ENOENT" && !lock.isHeld) return "lock-lost";
      this.#noteObstacle(error);
      return undefined;
    }
  }

  #noteObstacle(error: unknown): void {
    this.#signal.throwIfAborted();
    if (!isSystemError(error)) throw error;
    this.obstacle = error;
  }
}
