import { Writable } from "node:stream";
import { messageOf } from "@arch-index/model";
import {
  CancellationTokenSource,
  createMessageConnection,
  ErrorCodes,
  type MessageConnection,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import { LSPErrorCodes } from "vscode-languageserver-protocol";
import { Interrupted, ServerError } from "../server-error.js";
import { abortable, startTimer } from "../waiting.js";
import { gistOf, type ServerProcess } from "./server-process.js";

const RETRY_CODES: readonly number[] = [
  LSPErrorCodes.ContentModified,
  LSPErrorCodes.ServerCancelled,
  LSPErrorCodes.RequestCancelled,
];
const SHUTDOWN_MS = 1000;
const EXIT_MS = 300;

/** JSON-RPC with one process. It turns every way in which that can go wrong into a `ServerError`. */
export class Connection {
  /** Resolves to the cause once no more requests can be made. */
  readonly ended: Promise<Error>;
  readonly #name: string;
  readonly #process: ServerProcess;
  readonly #timeoutMs: number;
  readonly #rpc: MessageConnection;
  readonly #pending = new Set<(cause: Error) => void>();
  #cause: Error | undefined;
  #stopping: Promise<void> | undefined;

  constructor(name: string, serverProcess: ServerProcess, timeoutMs: number) {
    this.#name = name;
    this.#process = serverProcess;
    this.#timeoutMs = timeoutMs;
    this.ended = new Promise((resolve) => this.#pending.add(resolve));
    const reader = new StreamMessageReader(serverProcess.output);
    // The reader's timer for half-received messages would keep the host alive for ever.
    reader.partialMessageTimeout = 0;
    // A write to a dead server must not fail: the exit, which says more, is reported in its place.
    const input = new Writable({
      write(chunk: Buffer, _encoding, done): void {
        if (serverProcess.input.writable) serverProcess.input.write(chunk);
        done();
      },
    });
    this.#rpc = createMessageConnection(reader, new StreamMessageWriter(input));
    const babbled = (text: string): void =>
      this.fail(new ServerError("babbled", `${name} wrote something that is not the protocol: ${gistOf(text)}`));
    serverProcess.output.once("data", (chunk: Buffer) => {
      if (!"content-".startsWith(chunk.toString("latin1", 0, 8).toLowerCase()))
        babbled(chunk.toString().split("\n")[0] ?? "");
    });
    reader.onError((error) => babbled(error.message));
    void serverProcess.exited.then((how) => this.fail(new ServerError("crashed", `${name} ${how}`)));
    this.#rpc.listen();
  }

  onRequest<P>(method: string, handler: (params: P) => unknown): void {
    this.#rpc.onRequest(method, (params: P) => handler(params) ?? null);
  }

  onNotification<P>(method: string, handler: (params: P) => void): void {
    this.#rpc.onNotification(method, handler);
  }

  notify(method: string, params: object): void {
    if (!this.#cause) void this.#tell(method, params);
  }

  async request<R>(method: string, params: object, signal?: AbortSignal): Promise<R> {
    this.checkAlive();
    signal?.throwIfAborted();
    const cancellation = new CancellationTokenSource();
    let giveUp: (cause: Error) => void = () => {};
    const answer = new Promise<R>((resolve, reject) => {
      giveUp = reject;
      this.#pending.add(reject);
      this.#rpc.sendRequest<R>(method, params, cancellation.token).then(resolve, reject);
    });
    const timer = startTimer(() => {
      giveUp(new ServerError("timeout", `${this.#name} did not answer ${method} within ${this.#timeoutMs} ms`));
    }, this.#timeoutMs);
    try {
      return await abortable(answer, signal);
    } catch (error) {
      if (error instanceof ResponseError) throw this.#explain(method, error);
      if (error instanceof ServerError || error instanceof Interrupted || signal?.aborted) {
        if (!this.#cause) cancellation.cancel();
        throw error;
      }
      // The output has closed, and the exit that says why is about to be reported.
      throw await new Promise<Error>((resolve) => {
        giveUp = resolve;
        void this.ended.then(resolve);
      });
    } finally {
      clearTimeout(timer);
      this.#pending.delete(giveUp);
    }
  }

  checkAlive(): void {
    if (this.#cause) throw this.#cause;
  }

  /** Fails every request, now and later, with `cause`. */
  fail(cause: Error): void {
    this.#cause ??= cause;
    for (const reject of this.#pending) reject(this.#cause);
    this.#pending.clear();
  }

  /** Asks a healthy server to shut down, and ends its process tree in any case. */
  stop(cause: Error): Promise<void> {
    this.#stopping ??= this.#stop(cause);
    return this.#stopping;
  }

  async #stop(cause: Error): Promise<void> {
    const healthy = this.#cause === undefined;
    this.fail(cause);
    if (healthy) {
      await new Promise<void>((resolve) => {
        const timer = startTimer(resolve, SHUTDOWN_MS);
        const answered = (async () => this.#rpc.sendRequest("shutdown"))();
        void Promise.race([answered.catch(() => {}), this.#process.exited]).then(() => {
          clearTimeout(timer);
          resolve();
        });
      });
      await this.#tell("exit");
    }
    await this.#process.end(healthy ? EXIT_MS : 0);
    this.#rpc.dispose();
  }

  async #tell(method: string, ...params: object[]): Promise<void> {
    try {
      await this.#rpc.sendNotification(method, ...params);
    } catch {
      // The server is gone, which the next request finds out.
    }
  }

  #explain(method: string, error: ResponseError<unknown>): Error {
    if (RETRY_CODES.includes(error.code)) return new Interrupted();
    if (error.code === ErrorCodes.MethodNotFound) {
      return new ServerError("unsupported", `${this.#name} does not offer ${method}`);
    }
    return new ServerError("refused", `${this.#name} refused ${method}: ${gistOf(messageOf(error))}`);
  }
}
