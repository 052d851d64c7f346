import { describeRun, type RunRecorder } from "@arch-index/metrics";
import { isSystemError, messageOf, systemCodeOf } from "@arch-index/model";
import type { RefreshResult } from "../api.js";
import { stampOf } from "../storage/files.js";
import { RebuildLock } from "../storage/lock.js";
import { replaceFile } from "../storage/replace-file.js";
import type { Engine } from "./engine.js";
import { isKnownCurrent, isUntouched, stampAfterWrite, stampIfHolds } from "./index-file.js";
import { createRecorder, recordRun } from "./metrics.js";
import { EMPTY_SNAPSHOT, hasNewStamp } from "./snapshot.js";
import { lastIndexed } from "./status.js";
import { render, type Survey, survey, synchronize, timed } from "./synchronize.js";
import { Workspace } from "./workspace.js";

/** How often a rebuild catches up with edits made while it ran. The next read finds any that remain. */
const MAX_CATCH_UPS = 2;
/** A baseline that parsed more files than this took long enough for unmarked edits to be likely. */
const LONG_BASELINE = 8;

export interface RefreshRequest {
  /** Trust no cache. */
  readonly full: boolean;
  /** Record metrics even if nothing has changed. */
  readonly explicit: boolean;
}

/** One refresh: from a look at the disk to an index file that matches it. Call `run` inside `Engine.exclusive`. */
export class Refresh {
  readonly #engine: Engine;
  readonly #request: RefreshRequest;
  readonly #started = performance.now();
  #recorder: RunRecorder | undefined;
  #lock: RebuildLock | undefined;
  /** Why nothing can be written, once that has been found out. */
  #obstacle: unknown;
  #parsed = 0;
  #resolved = 0;
  #written = false;

  constructor(engine: Engine, request: RefreshRequest) {
    this.#engine = engine;
    this.#request = request;
  }

  async run(): Promise<RefreshResult> {
    const engine = this.#engine;
    if (engine.reloadSettings().config.logging.metrics_enabled) this.#recorder = createRecorder();
    try {
      if (this.#request.full) await engine.servers.forgetCounts();
      await timed(this.#recorder, "snapshot", () => {
        if (!this.#request.full) return engine.workspace;
        engine.forgetScans();
        return engine.replaceWorkspace(new Workspace(engine.folder));
      });
      if (engine.workspace.snapshot === EMPTY_SNAPSHOT) engine.pool.warmUp();
      while (!(await this.#attempt())) this.#release();
      if (this.#recorder && (this.#request.explicit || this.#lock)) await this.#recordMetrics(this.#recorder);
    } finally {
      this.#release();
      engine.isRebuilding = false;
    }
    const message = `cannot write ${engine.folder.indexPath}, so it may be stale: ${messageOf(this.#obstacle)}`;
    engine.warnings.set("write", this.#obstacle ? [{ code: "not-saved", message }] : []);
    const { files, symbols, skipped, fingerprint } = engine.workspace.snapshot;
    const work = { written: this.#written, saved: !this.#obstacle, parsed: this.#parsed, resolved: this.#resolved };
    return { ...work, files, symbols, skipped, fingerprint, durationMs: performance.now() - this.#started };
  }

  /** Returns false if another process got in the way, so that what was seen may be older than what it wrote. */
  async #attempt(): Promise<boolean> {
    const engine = this.#engine;
    const { folder } = engine;
    const stampBefore = stampOf(folder.indexPath);
    const { written } = engine.workspace;
    if (written && !isUntouched(folder, written.stamp)) engine.changes.continueFrom(lastIndexed(engine).sequence);
    let found = await timed(this.#recorder, "baseline_discovery", () => survey(engine));
    if (!found.suspects.some(hasNewStamp) && found.removed.length === 0) {
      this.#parsed += await synchronize(engine, found, "baseline_analyze", this.#recorder);
      if (await this.#isCurrent()) return this.#settle(found);
      found = { ...found, suspects: [], removed: [] };
    }

    engine.isRebuilding = true;
    await this.#acquire();
    if (this.#lock && !isUntouched(folder, stampBefore)) {
      // The other process has cached its work, which is worth having unless ours is already in memory.
      if (!this.#request.full && !engine.workspace.hasModel) engine.replaceWorkspace(Workspace.load(folder));
      return this.#attempt();
    }
    found = await this.#analyze(found);
    if (this.#lock) await timed(this.#recorder, "write", () => engine.cacheWriter.spill(this.#parsed));
    if (!(await this.#isCurrent()) && !(await this.#publish())) return false;
    return this.#settle(found);
  }

  async #analyze(baseline: Survey): Promise<Survey> {
    const engine = this.#engine;
    let found = baseline;
    let parsed = await synchronize(engine, found, "baseline_analyze", this.#recorder);
    this.#parsed += parsed;
    for (let round = 0; round < MAX_CATCH_UPS; round++) {
      if (parsed <= LONG_BASELINE && !engine.changes.hasMarksAfter(found.sequence)) break;
      found = await timed(this.#recorder, "delta_analyze", () => survey(engine));
      parsed = await synchronize(engine, found, "delta_analyze", this.#recorder);
      this.#parsed += parsed;
    }
    return found;
  }

  /** Returns false if the lock was lost. */
  async #publish(): Promise<boolean> {
    const { folder, workspace, signal } = this.#engine;
    const { chunks, resolved, confirmed } = await render(this.#engine, this.#recorder);
    this.#resolved += resolved;
    return timed(this.#recorder, "write", async () => {
      let state = stampIfHolds(folder, chunks);
      const lock = this.#lock;
      if (state) this.#obstacle = undefined;
      else if (lock) {
        try {
          if (!(await replaceFile(folder, folder.indexPath, chunks, { signal, mayCommit: () => lock.isHeld })))
            return false;
          this.#written = true;
          state = stampAfterWrite(folder);
        } catch (error) {
          // The folder may have been deleted under us, and the lock with it.
          if (systemCodeOf(error) === "ENOENT" && !lock.isHeld) return false;
          this.#noteObstacle(error);
        }
      }
      const { fingerprint } = workspace.snapshot;
      if (state) workspace.written = { ...state, fingerprint, confirmed, sequence: workspace.written?.sequence ?? 0 };
      return true;
    });
  }

  async #settle(found: Survey): Promise<true> {
    const engine = this.#engine;
    const { workspace } = engine;
    if (workspace.written && !this.#obstacle) {
      const sequence = engine.changes.settle(found.sequence);
      if (sequence !== workspace.written.sequence) workspace.written = { ...workspace.written, sequence };
    }
    await timed(this.#recorder, "write", () => engine.cacheWriter.request());
    return true;
  }

  async #isCurrent(): Promise<boolean> {
    const { folder, workspace, servers } = this.#engine;
    if (!isKnownCurrent(folder, workspace.written, workspace.snapshot.fingerprint)) return false;
    return workspace.written?.confirmed?.key === (await servers.confirmedCounts())?.key;
  }

  async #acquire(): Promise<void> {
    try {
      this.#lock ??= await RebuildLock.acquire(this.#engine.folder, this.#engine.signal);
    } catch (error) {
      this.#noteObstacle(error);
    }
  }

  #release(): void {
    this.#lock?.release();
    this.#lock = undefined;
  }

  #noteObstacle(error: unknown): void {
    this.#engine.signal.throwIfAborted();
    if (!isSystemError(error)) throw error;
    this.#obstacle = error;
  }

  async #recordMetrics(recorder: RunRecorder): Promise<void> {
    const engine = this.#engine;
    const { metrics_top_n: topN, metrics_history_limit: limit } = engine.settings.config.logging;
    const details = {
      full: this.#request.full,
      parsed: this.#parsed,
      resolved: this.#resolved,
      written: this.#written,
    };
    for (const timing of engine.servers.timings.splice(0)) recorder.addFile(timing);
    const run = recorder.finish({ topN, details });
    for (const line of describeRun(run)) engine.log("info", line);
    try {
      this.#lock ??= await RebuildLock.acquire(engine.folder, engine.signal);
      engine.warnings.set("metrics", await recordRun(engine.folder, run, limit));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      engine.warnings.set("metrics", [
        { code: "metrics-not-saved", message: `cannot save metrics: ${messageOf(error)}` },
      ]);
    }
  }
}
