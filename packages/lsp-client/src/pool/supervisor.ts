import { plural } from "@arch-index/model";
import type { FileChange, ServerProblem, ServerState } from "../options.js";
import { describeMissing, findCandidates } from "../presets/find-candidates.js";
import type { RunningServer } from "../server/running-server.js";
import type { ServerContext } from "../server/server-context.js";
import { startServer } from "../server/start-server.js";
import { Interrupted, ServerError, type ServerErrorReason } from "../server-error.js";
import { abortable, startTimer, until } from "../waiting.js";
import type { CircuitBreaker } from "./circuit-breaker.js";
import { HeldDocuments } from "./held-documents.js";
import type { SlotHolder, Slots } from "./slots.js";

interface Policy {
  readonly slots: Slots;
  readonly breaker: CircuitBreaker;
  readonly idleTimeoutMs: number;
  onProblem(code: ServerProblem["code"], message: string): void;
  onRecovery(): void;
}

/** One server process, from the wait for a slot until the process is gone. */
interface ServerInstance {
  readonly ending: AbortController;
  /** The files that changed while the server started. It may have read them before the change. */
  readonly missedChanges: FileChange[];
  server?: RunningServer;
}

const FAULTS: readonly ServerErrorReason[] = ["crashed", "timeout", "babbled", "refused"];
const MAX_ATTEMPTS = 8;

/** Keeps one project's server running while it is in use, and suspends it if it keeps failing. */
export class Supervisor implements SlotHolder {
  readonly root: string;
  readonly documents = new HeldDocuments((path) => this.#instance?.server?.documents.hide(path));
  idleSince: number | undefined;
  readonly #context: ServerContext;
  readonly #policy: Policy;
  /** One crash fails every request under way with the same error, and counts once. */
  readonly #counted = new WeakSet<ServerError>();
  #instance: (ServerInstance & { readonly started: Promise<RunningServer> }) | undefined;
  #lastInstanceGone: Promise<void> = Promise.resolve();
  #users = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #serverName: string | undefined;
  #lastError: ServerError | undefined;
  #closed: ServerError | undefined;

  constructor(context: ServerContext, policy: Policy) {
    this.root = context.root;
    this.#context = context;
    this.#policy = policy;
  }

  /** Runs `task` against a live server, and again if the project changes under it. */
  async run<T>(
    task: (server: RunningServer) => Promise<T>,
    signal: AbortSignal | undefined,
    success: "proves-health" | "proves-nothing" = "proves-health",
  ): Promise<T> {
    const { breaker } = this.#policy;
    if (this.#closed) throw this.#closed;
    const admission = breaker.admit();
    if (admission === "no") throw this.#suspension();
    try {
      const result = await this.keepRunning(() => this.#attempt(task, signal));
      if (success === "proves-health") this.#noteSuccess();
      return result;
    } catch (error) {
      if (error instanceof ServerError) this.#noteFailure(error);
      throw error;
    } finally {
      if (admission === "trial") breaker.endTrial();
    }
  }

  /** The server is not idle while `work` runs. */
  async keepRunning<T>(work: () => Promise<T>): Promise<T> {
    this.#users++;
    this.idleSince = undefined;
    clearTimeout(this.#idleTimer);
    try {
      return await work();
    } finally {
      if (--this.#users === 0 && !this.#closed) {
        this.idleSince = performance.now();
        this.#idleTimer = startTimer(() => this.evict(), this.#policy.idleTimeoutMs).unref();
      }
    }
  }

  filesChanged(changes: readonly FileChange[]): void {
    for (const { path } of changes) this.documents.changedOnDisk(path);
    if (!this.#instance?.server) for (const change of changes) this.#instance?.missedChanges.push(change);
    else if (!this.#instance.server.applyChanges(changes)) this.evict();
  }

  evict(): void {
    this.#end(new Interrupted());
  }

  state(): Omit<ServerState, "languages"> {
    const server = this.#instance?.server;
    return {
      root: this.root,
      status: this.#status(),
      server: this.#serverName,
      pid: server?.pid,
      failures: this.#policy.breaker.failures,
      problem: this.#lastError?.message ?? server?.doubt,
    };
  }

  close(): Promise<void> {
    this.#closed ??= new ServerError("closed", "The language servers are closed");
    clearTimeout(this.#idleTimer);
    this.#end(this.#closed);
    return this.#lastInstanceGone;
  }

  #status(): ServerState["status"] {
    if (this.#policy.breaker.isOpen) return "suspended";
    if (this.#instance?.server) return this.#instance.server.isLoaded ? "ready" : "loading";
    if (this.#instance) return "starting";
    if (this.#lastError?.reason === "missing") return "missing";
    return this.#policy.breaker.failures > 0 ? "failed" : "stopped";
  }

  async #attempt<T>(task: (server: RunningServer) => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      signal?.throwIfAborted();
      if (this.#closed) throw this.#closed;
      try {
        const server = await abortable(this.#instance?.started ?? this.#begin(), signal);
        const result = await task(server);
        if (server.doubt) this.#policy.onProblem("server-limited", `Uses may be missing: ${server.doubt}`);
        return result;
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
      }
      await until(() => this.#closed !== undefined, attempt * 20, signal);
    }
    throw new ServerError("loading", `${this.#serverName} keeps reloading the project`);
  }

  #begin(): Promise<RunningServer> {
    const instance: ServerInstance = { ending: new AbortController(), missedChanges: [] };
    const started = this.#start(instance, this.#lastInstanceGone);
    this.#instance = Object.assign(instance, { started });
    this.#lastInstanceGone = this.#watchUntilGone(instance, started);
    return started;
  }

  async #start(instance: ServerInstance, predecessorGone: Promise<void>): Promise<RunningServer> {
    const { signal } = instance.ending;
    const { language, loadTimeoutMs } = this.#context;
    await predecessorGone;
    const { candidates, passedOver } = findCandidates(this.#context);
    if (candidates.length === 0) throw new ServerError("missing", describeMissing(language, passedOver));
    await until(() => this.#policy.breaker.backoffMs === 0, Number.POSITIVE_INFINITY, signal);
    if (!(await this.#policy.slots.take(this, loadTimeoutMs, signal))) {
      throw new ServerError("loading", `The ${language.name} server cannot start while so many others are busy`);
    }
    instance.missedChanges.length = 0;
    const server = await startServer(candidates, this.#context, signal);
    instance.server = server;
    this.#serverName = server.name;
    if (!server.applyChanges(instance.missedChanges)) instance.ending.abort(new Interrupted());
    if (signal.aborted) void server.stop(signal.reason);
    return server;
  }

  /** Waits until the instance ends for any reason, and then frees its slot. */
  async #watchUntilGone(instance: ServerInstance, started: Promise<RunningServer>): Promise<void> {
    const cause = await started.then(
      (server) => server.ended,
      (error: unknown) => error,
    );
    if (this.#instance === instance) this.#instance = undefined;
    if (cause instanceof ServerError) this.#noteFailure(cause);
    await instance.server?.stop();
    this.#policy.slots.leave(this);
  }

  #end(cause: Error): void {
    const instance = this.#instance;
    this.#instance = undefined;
    instance?.ending.abort(cause);
    void instance?.server?.stop(cause);
  }

  #noteSuccess(): void {
    if (this.#policy.breaker.isOpen) this.#policy.onRecovery();
    this.#policy.breaker.succeed();
    this.#lastError = undefined;
  }

  #noteFailure(error: ServerError): void {
    if (this.#counted.has(error)) return;
    this.#counted.add(error);
    const { breaker, onProblem } = this.#policy;
    if (error.reason === "loading") onProblem("server-slow", error.message);
    if (error.reason === "missing") {
      this.#lastError = error;
      onProblem("server-missing", error.message);
    }
    if (!FAULTS.includes(error.reason)) return;
    this.#lastError = error;
    breaker.fail();
    // A server that hangs gets no better by waiting, so the trial request goes to a new process.
    if (breaker.isOpen) this.#end(this.#suspension());
    onProblem("server-failed", `The ${this.#context.language.name} language server failed: ${error.message}`);
  }

  #suspension(): ServerError {
    const failures = plural(this.#policy.breaker.failures, "failure");
    const { name } = this.#context.language;
    return new ServerError("suspended", `The ${name} server rests after ${failures}: ${this.#lastError?.message}`);
  }
}
