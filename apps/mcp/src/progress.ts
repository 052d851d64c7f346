import { plural } from "@arch-index/core/internal";
import type { ServerContext } from "@modelcontextprotocol/server";
import type { Projects } from "./projects.js";

const INTERVAL_MS = 250;

/**
 * Reports progress for as long as the request waits, if the client asked for it. The protocol wants a number that
 * always grows, also through phases that count nothing, so the number counts reports and the message tells the state.
 */
export async function withProgress<T>(context: ServerContext, projects: Projects, work: () => Promise<T>): Promise<T> {
  const { _meta, notify, signal } = context.mcpReq;
  const progressToken = _meta?.progressToken;
  if (progressToken === undefined) return work();

  let progress = 0;
  const timer = setInterval(() => {
    if (signal.aborted) return;
    const parsing = projects.progress;
    const message = parsing ? `Parsed ${parsing.done} of ${plural(parsing.total, "file")}` : "Updating the index";
    // A client that has left needs no report.
    notify({ method: "notifications/progress", params: { progressToken, progress: ++progress, message } }).catch(
      () => {},
    );
  }, INTERVAL_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
