import { constants } from "node:os";
import { type ArchIndex, type OpenOptions, openIndex } from "@arch-index/core";
import { type GlobalOptions, openOptionsOf } from "./options.js";
import { Output } from "./terminal/output.js";
import { readerGone } from "./terminal/streams.js";

export interface Session {
  readonly index: ArchIndex;
  readonly output: Output;
  /** Aborts on Ctrl-C, on SIGTERM and when stdout is closed. */
  readonly signal: AbortSignal;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Opens the project for one command and always closes it, so that no lock or child process outlives the command. */
export async function withIndex(
  options: GlobalOptions & Pick<OpenOptions, "confirm">,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const output = new Output(options);
  const stop = new AbortController();
  const stopListening = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, onSignal);
  };
  const onSignal = (name: NodeJS.Signals): void => {
    // A second signal ends the process at once.
    stopListening();
    output.mute();
    stop.abort(128 + constants.signals[name]);
  };
  for (const name of STOP_SIGNALS) process.on(name, onSignal);
  void readerGone.then(() => stop.abort(process.exitCode));

  let index: ArchIndex | undefined;
  try {
    index = await openIndex({
      ...openOptionsOf(options),
      confirm: options.confirm,
      onWarning: options.quiet ? undefined : ({ message }) => output.warn(message),
      onLog: (_level, message) => output.note(message),
      onProgress: (progress) => output.progress(progress),
    });
    await work({ index, output, signal: stop.signal });
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    if (typeof stop.signal.reason === "number") process.exitCode = stop.signal.reason;
  } finally {
    output.endProgress();
    await index?.close();
    stopListening();
  }
}
