import { extractFacts } from "@arch-index/ast-adapters";
import { encodeFacts } from "./facts-codec.js";
import { encodeFrame, FrameReader } from "./frames.js";
import type { ParseReply, ParseRequest } from "./messages.js";

/** The work of a parser child. It touches no file of the project, and ends when its input closes. */
export async function serveParses(onParsed: (language: string) => void): Promise<void> {
  // Ctrl-C reaches the whole process group, and it is for the parent to decide what it means.
  process.on("SIGINT", () => {});
  process.stdout.on("error", () => process.exit(0));
  await send("ready");

  const reader = new FrameReader<ParseRequest>();
  for await (const chunk of process.stdin) {
    for (const { header, parts } of reader.push(chunk)) {
      const text = parts[0]?.toString() ?? "";
      const { facts, isFallback, ...report } = await extractFacts({ ...header, text });
      const started = performance.now();
      const encoded = facts && encodeFacts(facts, text);
      const summary = encoded && isFallback ? { ...encoded.summary, isFallback } : encoded?.summary;
      const finalizeMs = performance.now() - started;
      onParsed(header.language);
      await send({ ...report, summary, finalizeMs }, ...(encoded?.parts ?? []));
    }
  }
}

/** Waits for the pipe to take it, so that a crash on the next file is never blamed on this one. */
function send(reply: ParseReply | "ready", ...parts: string[]): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(encodeFrame(reply, parts), resolve));
}
