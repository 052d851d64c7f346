import { ArchIndexError, type OpenOptions, readsIndex, resolveRoot } from "@arch-index/core";
import { messageOf, printable, printableJson } from "@arch-index/core/internal";
import { parseEvent, type ToolEvent } from "./hook/event.js";

type LoadEngine = () => Promise<{ refresh(options: OpenOptions): Promise<void> }>;

/**
 * Runs before every tool call of an agent, and never rejects. The caller supplies the way to the engine, which most
 * calls do not need.
 */
export async function runHook(loadEngine: LoadEngine, options: OpenOptions = {}): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    if (process.stdin.isTTY) throw new Error("expected an agent's event on stdin; see arch-index hook --help");
    const event = parseEvent(Buffer.concat(await process.stdin.toArray()).toString());
    const cwd = event.cwd ?? process.cwd();
    const root = projectAround(cwd, options);
    if (root !== undefined && readsIndex(event, { cwd, root }))
      await refreshFor(event, loadEngine, { ...options, root });
  } catch (error) {
    warn(messageOf(error));
  }
}

/** An agent that runs in the home directory has no project, which is nothing to warn of at every call. */
function projectAround(cwd: string, { root }: OpenOptions): string | undefined {
  try {
    return resolveRoot({ root, cwd });
  } catch (error) {
    if (root === undefined && error instanceof ArchIndexError) return undefined;
    throw error;
  }
}

async function refreshFor(event: ToolEvent, loadEngine: LoadEngine, options: OpenOptions): Promise<void> {
  try {
    const { refresh } = await loadEngine();
    await refresh({ ...options, onBadConfig: "warn", onWarning: ({ message }) => warn(message) });
  } catch (error) {
    // The model never sees stderr, and would take a stale index for a fresh one.
    const note = `The index could not be refreshed, so it may be stale: ${messageOf(error)}`;
    process.stdout.write(`${printableJson(event.replyWith(note))}\n`);
    warn(note);
  }
}

function warn(message: string): void {
  process.stderr.write(`arch-index hook: ${printable(message)}\n`);
}
