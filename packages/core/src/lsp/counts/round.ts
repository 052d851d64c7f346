import { setTimeout as sleep } from "node:timers/promises";
import { ServerError, type Session } from "@arch-index/lsp-client";
import { detached } from "../../engine/modelled-file.js";
import { writesBetween } from "../changes.js";
import { inParallel } from "../in-parallel.js";
import type { Refreshes } from "../refreshes.js";
import { reportRefusal } from "../server-errors.js";
import type { Basis } from "./basis.js";
import type { ConfirmRequest } from "./confirm.js";
import { Inquiry, Outdated } from "./inquiry.js";
import { Lane, type LaneContext } from "./lane.js";
import { Ledger, type Verdict } from "./ledger.js";
import { type Plan, planWork } from "./plan.js";

/** One fewer than the client lets run, which leaves a place for a direct question. */
const MAX_LANES = 3;
/** How long answers wait before they go into the index. The wait doubles, and grows with the cost of a write. */
const COMMIT = { backgroundMs: 1000, foregroundMs: 10_000, longestMs: 20_000, costFactor: 20 } as const;

/** The confirming of one state of the project. */
export class Round {
  readonly plan: Plan;
  readonly #refreshes: Refreshes;
  readonly #request: ConfirmRequest;
  readonly #inquiry: Inquiry;
  readonly #basis: Basis;
  readonly #outdated = new AbortController();
  readonly #verdicts: Verdict[] = [];

  private constructor(refreshes: Refreshes, request: ConfirmRequest, inquiry: Inquiry, basis: Basis, plan: Plan) {
    this.#refreshes = refreshes;
    this.#request = request;
    this.#inquiry = inquiry;
    this.#basis = basis;
    this.plan = plan;
  }

  static plan(refreshes: Refreshes, request: ConfirmRequest): Promise<Round> {
    const { engine } = refreshes;
    return refreshes.look(async () => {
      const keeper = await engine.servers.keeper();
      const { model } = await engine.workspace.updateModel(engine.signal);
      const files = new Map(Array.from(model.files, ([path, file]) => [path, detached(file)]));
      const served = [...files.values()].filter(({ language }) => engine.settings.served.counts.has(language));
      const plan = planWork(served, await keeper.current(), await request.select?.());
      return new Round(refreshes, request, new Inquiry(engine, files), await keeper.basis(), plan);
    });
  }

  /** Returns false if the project changed before the end. */
  async run(deadline: AbortSignal): Promise<boolean> {
    if (this.plan.candidates.length === 0) return true;
    const { engine } = this.#refreshes;
    const { isBackground } = this.#request;
    const signal = AbortSignal.any([this.#request.signal, deadline, this.#outdated.signal]);
    const connections = await engine.servers.connect();
    const total = this.plan.confirmed + this.plan.unconfirmable + this.plan.candidates.length;
    let done = total - this.plan.candidates.length;
    const showProgress = (): void => engine.options.onProgress?.({ phase: "confirm", done, total });
    const onVerdict = (verdict: Verdict): void => {
      this.#verdicts.push(verdict);
      done++;
      if (!isBackground) showProgress();
    };
    const lanes = this.#lanes({
      inquiry: this.#inquiry,
      connections,
      signal,
      deadline,
      isGentle: isBackground,
      onVerdict,
    });

    // A request that hangs must not keep the round going once its state is gone.
    const endIfOutdated = (): void => {
      if (engine.workspace.snapshot.fingerprint !== this.#basis.fingerprint) this.#outdated.abort();
    };
    this.#refreshes.listeners.add(endIfOutdated);
    const ended = new AbortController();
    const committing = this.#commitUntil(ended.signal);
    try {
      if (!isBackground) showProgress();
      await inParallel(lanes, MAX_LANES, (lane) =>
        lane.run().catch((error: unknown) => {
          if (error instanceof Outdated) this.#outdated.abort();
          else if (!signal.aborted) throw error;
        }),
      );
    } finally {
      this.#refreshes.listeners.delete(endIfOutdated);
      ended.abort();
      await committing;
    }
    for (const { isWaiting, language } of deadline.aborted ? lanes : []) {
      const message = `the ${language} language server gave no answer within lsp.time_budget_ms, so counts stay static`;
      if (isWaiting) connections.warn(language, "server-slow", message);
    }
    await this.#commit();
    return !this.#outdated.signal.aborted;
  }

  /** One for each server, in the order of their most urgent candidates. */
  #lanes(context: LaneContext): Lane[] {
    const lanes = new Map<Session, Lane>();
    const unserved = new Set<string>();
    for (const candidate of this.plan.candidates) {
      const { language, path } = candidate.file;
      try {
        if (unserved.has(language)) continue;
        const session = context.connections.session(language, path);
        const lane = lanes.get(session) ?? new Lane(context, session, language);
        lanes.set(session, lane);
        lane.candidates.push(candidate);
      } catch (error) {
        if (!(error instanceof ServerError)) throw error;
        unserved.add(language);
        reportRefusal(context.connections, language, error);
      }
    }
    return [...lanes.values()];
  }

  async #commitUntil(ended: AbortSignal): Promise<void> {
    let waitMs: number = this.#request.isBackground ? COMMIT.backgroundMs : COMMIT.foregroundMs;
    try {
      for (;;) {
        await sleep(waitMs, undefined, { signal: ended });
        if (this.#verdicts.length === 0) continue;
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
    const { engine } = this.#refreshes;
    const fresh = new Ledger(this.#basis).with(this.#verdicts.splice(0));
    await this.#refreshes.look(async () => {
      const keeper = await engine.servers.keeper();
      const written = writesBetween(this.#inquiry.snapshot, engine.workspace.snapshot).map(({ path }) => path);
      if (written.length > 0 || (await keeper.basis()) !== this.#basis) this.#outdated.abort();
      if (!fresh.isEmpty) await keeper.admit(fresh, written);
    });
    // This one writes the index.
    if (!fresh.isEmpty) await this.#refreshes.look(() => {});
  }
}
