import type * as lsp from "vscode-languageserver-protocol";
import type { Connection } from "./connection.js";

/** Tracks whether a server is still loading. A loading server gives incomplete answers without saying so. */
export class Loading {
  /** This count rises whenever answers may change. An answer is valid only if the count did not move meanwhile. */
  epoch = 0;
  /** What the server itself says is wrong with the project. */
  projectError: string | undefined;
  readonly #tasks = new Set<unknown>();
  #quietUntil = 0;

  get isDone(): boolean {
    return this.#tasks.size === 0 && performance.now() >= this.#quietUntil;
  }

  begin(task: unknown): void {
    this.epoch++;
    this.#tasks.add(task);
  }

  /** Returns whether the task was under way. */
  end(task: unknown): boolean {
    return this.#tasks.delete(task);
  }

  /** The server may be about to begin a task. */
  expectWork(withinMs: number): void {
    this.#quietUntil = Math.max(this.#quietUntil, performance.now() + withinMs);
  }
}

/** Keeps `loading` in step with a server's messages. It is called before the server is initialized. */
export type LoadSignal = (connection: Connection, loading: Loading) => void;

/** How long a server with no better signal must stay silent after a start, an edit or a task. */
export const QUIET_MS = 500;
/** Progress under a token with this prefix is about a request of ours, and not about loading. */
export const OWN_TOKEN = "request-";

/** The protocol's only general signal: work-done progress. */
export const byProgress: LoadSignal = (connection, loading) => {
  connection.onRequest("window/workDoneProgress/create", () => loading.expectWork(QUIET_MS));
  connection.onNotification<{ token: lsp.ProgressToken; value?: { kind?: string } }>("$/progress", (progress) => {
    if (String(progress.token).startsWith(OWN_TOKEN)) return;
    if (progress.value?.kind === "begin") loading.begin(progress.token);
    if (progress.value?.kind === "end" && loading.end(progress.token)) loading.expectWork(QUIET_MS);
  });
};

/** For a server that holds each request back until it has loaded what the request needs. */
export const byBlocking: LoadSignal = () => {};
