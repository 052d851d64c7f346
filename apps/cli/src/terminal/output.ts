import type { Progress } from "@arch-index/core";
import { printable, printableJson } from "@arch-index/core/internal";
import type { GlobalOptions } from "../options.js";
import { isTerminal, paint } from "./colour.js";
import { ProgressBar } from "./progress-bar.js";

/** What a command prints, under `--json` and `--quiet`: results on stdout, and all else on stderr. */
export class Output {
  readonly #json: boolean;
  readonly #bar = new ProgressBar(process.stderr);
  #quiet: boolean;

  constructor({ json = false, quiet = false }: GlobalOptions) {
    this.#json = json;
    this.#quiet = quiet;
  }

  /** Prints `data` as one line of JSON under `--json`, and otherwise the lines, with control characters escaped. */
  result(data: unknown, lines: readonly string[]): void {
    if (this.#json) this.json(data);
    else if (lines.length > 0) this.#write(process.stdout, lines.map(printable).join("\n"));
  }

  /** Like `result`, for text from one of core's formatters, which escape what they must and keep a source's tabs. */
  answer(data: unknown, format: () => string): void {
    const text = this.#json ? printableJson(data) : format();
    if (text !== "") this.#write(process.stdout, text);
  }

  /** Prints a result that the exit code also tells, so `--quiet` drops its text. */
  summary(data: unknown, line: string): void {
    if (this.#json || !this.#quiet) this.result(data, [line]);
  }

  json(data: unknown, indent?: number): void {
    this.#write(process.stdout, printableJson(data, indent));
  }

  warn(message: string): void {
    if (this.#quiet) return;
    this.#write(process.stderr, `${paint(process.stderr, "yellow", "warning:")} ${printable(message)}`);
  }

  note(message: string): void {
    if (!this.#quiet) this.#write(process.stderr, message.split("\n").map(printable).join("\n"));
  }

  progress(progress: Progress): void {
    if (!this.#quiet && isTerminal(process.stderr)) this.#bar.update(progress);
  }

  endProgress(): void {
    this.#bar.erase();
  }

  /** Makes all later output behave as under `--quiet`. */
  mute(): void {
    this.#quiet = true;
  }

  #write(stream: NodeJS.WriteStream, text: string): void {
    this.#bar.erase();
    stream.write(`${text}\n`);
  }
}
