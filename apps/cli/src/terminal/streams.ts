import { printable } from "@arch-index/core/internal";
import { EXIT } from "../exit-codes.js";
import { paint } from "./colour.js";

let onReaderGone: () => void;

/** Settles when stdout takes no more, as after `| head`. */
export const readerGone: Promise<void> = new Promise((resolve) => {
  onReaderGone = resolve;
});

/** A reader that leaves early is no error. Any other failed write, such as to a full disk, is one. */
export function watchStreams(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") {
      printError(`cannot write the output: ${error.message}`);
      process.exitCode = EXIT.failure;
    }
    onReaderGone();
  });
  // With stderr gone there is nowhere left to complain.
  process.stderr.on("error", () => {});
}

export function printError(message: string): void {
  process.stderr.write(`${paint(process.stderr, "red", "error:")} ${message.split("\n").map(printable).join("\n")}\n`);
}
