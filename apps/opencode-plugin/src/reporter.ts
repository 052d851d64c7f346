import { messageOf } from "@arch-index/core/internal";

export type LogLevel = "debug" | "info" | "warn";

/** A host's means of telling the user. Nothing may be printed: it would land on top of the terminal interface. */
export interface HostChannels {
  log(level: LogLevel, message: string): Promise<unknown>;
  toast(message: string): Promise<unknown>;
}

/** Sends warnings to the host, and never fails or makes anyone wait. */
export class Reporter {
  readonly #channels: HostChannels;
  readonly #warned = new Set<string>();

  constructor(channels: HostChannels) {
    this.#channels = channels;
  }

  /** Each message is shown once. */
  warn(message: string): void {
    if (!this.#warned.has(message)) this.warnAgain(message);
  }

  /** Shows a warning even if it was shown before, for a problem that had gone away and is back. */
  warnAgain(message: string): void {
    this.#warned.add(message);
    this.log("warn", message);
    this.toast(message);
  }

  toast(message: string): void {
    void ignoringFailure(() => this.#channels.toast(message));
  }

  log(level: LogLevel, message: string): void {
    void ignoringFailure(() => this.#channels.log(level, message));
  }

  /** Turns a hook's error into a warning. Left alone, it would fail the user's tool call or prompt. */
  guard<Args extends unknown[]>(hook: (...args: Args) => unknown): (...args: Args) => Promise<void> {
    return async (...args) => {
      try {
        await hook(...args);
      } catch (error) {
        this.warn(`unexpected error: ${messageOf(error)}`);
      }
    };
  }
}

async function ignoringFailure(send: () => Promise<unknown>): Promise<void> {
  try {
    await send();
  } catch {
    // There is nowhere left to report it.
  }
}
