import { setTimeout as sleep } from "node:timers/promises";
import { ServerError, type Session } from "@arch-index/lsp-client";
import type { Connections } from "../connections.js";
import type { Host } from "../host.js";
import { inParallel } from "../in-parallel.js";
import { reportRefusal } from "../server-errors.js";
import { writesBetween } from "../writes.js";
import type { ConfirmationCache } from "./confirmation-cache.js";
import { type Confirmation, Confirmations, detached } from "./confirmations.js";
import { type Plan, planWork } from "./plan.js";
import type { ProjectVersion } from "./project-version.js";
import { ServerWorker, type WorkerContext } from "./server-worker.js";
import { ProjectChanged, SnapshotReader } from "./snapshot-reader.js";

/** One fewer than the client lets run, which leaves a place for a direct question. */
const MAX_WORKERS = 3;
/** How long answers wait before they go into the index. The wait doubles, and grows with the cost of a write. */
const COMMIT = { backgroundMs: 1000, foregroundMs: 10_000, longestMs: 20_000, costFactor: 20 } as const;

/** One request to confirm counts, with the parts that it works with. */
export interface ConfirmationContext {
  readonly host: Host;
  readonly cache: ConfirmationCache;
  readonly connections: Connections;
  /** Each is called whenever the host's snapshot may have changed. */
  readonly refreshListeners: Set<() => void>;
  readonly signal: AbortSignal;
  readonly isBackground: boolean;
  /** Only its symbols are confirmed. Default: all. */
  readonly target: string | undefined;
}

/** Asks the servers about one snapshot, until all its counts are confirmed or the project changes. */
export class ConfirmationPass {
  readonly plan: Plan;
  readonly #context: ConfirmationContext;
  readonly #reader: SnapshotReader;
  readonly #version: ProjectVersion;
  readonly #outdated = new AbortController();
  /** The answers that are not yet in the cache. */
  readonly #answers: Confirmation[] = [];

  private constructor(context: ConfirmationContext, reader: SnapshotReader, version: ProjectVersion, plan: Plan) {
    this.#context = context;
    this.#reader = reader;
    this.#version = version;
    this.plan = plan;
  }

  static plan(context: ConfirmationContext): Promise<ConfirmationPass> {
    const { host, cache, target } = context;
    return host.afterRefresh(async () => {
      const files = new Map(Array.from((await host.resolve()).files, ([path, file]) => [path, detached(file)]));
      const served = [...files.values()].filter(({ language }) => host.settings.served.counts.has(language));
      const found = target === undefined ? undefined : await host.findTarget(target);
      const plan = planWork(served, await cache.current(), found && ("symbols" in found ? found.symbols : []));
      return new ConfirmationPass(context, new SnapshotReader(host, files), await cache.version(), plan);
    });
  }

  /** Returns false if the project changed before the end. */
  async run(deadline: AbortSignal): Promise<boolean> {
    if (this.plan.candidates.length === 0) return true;
    const { host, connections, refreshListeners, isBackground } = this.#context;
    const signal = AbortSignal.any([this.#context.signal, deadline, this.#outdated.signal]);
    const total = this.plan.confirmed + this.plan.unconfirmable + this.plan.candidates.length;
    let done = total - this.plan.candidates.length;
    const showProgress = (): void => host.showProgress({ phase: "confirm", done, total });
    const onConfirmation = (confirmation: Confirmation): void => {
      this.#answers.push(confirmation);
      done++;
      if (!isBackground) showProgress();
    };
    const workers = this.#workers({
      reader: this.#reader,
      connections,
      signal,
      deadline,
      isThrottled: isBackground,
      onConfirmation,
    });

    // A request that hangs must not keep the pass going once its state is gone.
    const endIfOutdated = (): void => {
      if (host.snapshot.fingerprint !== this.#version.fingerprint) this.#outdated.abort();
    };
    refreshListeners.add(endIfOutdated);
    const ended = new AbortController();
    const committing = this.#commitUntil(ended.signal);
    try {
      if (!isBackground) showProgress();
      await inParallel(workers, MAX_WORKERS, (worker) =>
        worker.run().catch((error: unknown) => {
          if (error instanceof ProjectChanged) this.#outdated.abort();
          else if (!signal.aborted) throw error;
        }),
      );
    } finally {
      refreshListeners.delete(endIfOutdated);
      ended.abort();
      await committing;
    }
    for (const { isWaiting, language } of deadline.aborted ? workers : []) {
      const message = `the ${language} language server gave no answer within lsp.time_budget_ms, so counts stay static`;
      if (isWaiting) connections.warn(language, "server-slow", message);
    }
    await this.#commit();
    return !this.#outdated.signal.aborted;
  }

  /** One for each server, in the order of their most urgent candidates. */
  #workers(context: WorkerContext): ServerWorker[] {
    const workers = new Map<Session, ServerWorker>();
    const unserved = new Set<string>();
    for (const candidate of this.plan.candidates) {
      const { language, path } = candidate.file;
      try {
        if (unserved.has(language)) continue;
        const session = context.connections.session(language, path);
        const worker = workers.get(session) ?? new ServerWorker(context, session, language);
        workers.set(session, worker);
        worker.candidates.push(candidate);
      } catch (error) {
        if (!(error instanceof ServerError)) throw error;
        unserved.add(language);
        reportRefusal(context.connections, language, error);
      }
    }
    return [...workers.values()];
  }

  async #commitUntil(ended: AbortSignal): Promise<void> {
    let waitMs: number = this.#context.isBackground ? COMMIT.backgroundMs : COMMIT.foregroundMs;
    try {
      for (;;) {
        await sleep(waitMs, undefined, { signal: ended });
        if (this.#answers.length === 0) continue;
        const started = performance.now();
        await this.#commit();
        waitMs = Math.max(Math.min(waitMs * 2, COMMIT.longestMs), (performance.now() - started) * COMMIT.costFactor);
      }
    } catch {
      // The work has ended, or a refresh has failed. Then the last commit fails too, and says why.
    }
  }

  /** Answers count only after a later look at the disk: a server may have read an edit that nobody had reported. */
  async #commit(): Promise<void> {
    const { host, cache } = this.#context;
    const fresh = new Confirmations(this.#version).with(this.#answers.splice(0));
    await host.afterRefresh(async () => {
      const written = writesBetween(this.#reader.snapshot, host.snapshot).map(({ path }) => path);
      if (written.length > 0 || (await cache.version()) !== this.#version) this.#outdated.abort();
      if (!fresh.isEmpty) await cache.add(fresh, written);
    });
    // The next refresh writes the new counts to the index.
    if (!fresh.isEmpty) await host.afterRefresh(() => {});
  }
}
