import { type OpenOptions, resolveRoot } from "@arch-index/core";
import { onStopSignal, printable } from "@arch-index/core/internal";
import type { HttpOptions } from "./http/serve-http.js";
import { Projects } from "./projects.js";

export interface ServeOptions {
  /** Without a `root`, it comes from the client or the working directory. */
  readonly project?: Pick<OpenOptions, "root" | "configFile" | "mode" | "trusted">;
  /** Serves Streamable HTTP in place of stdio. */
  readonly http?: HttpOptions;
  /** Prints no warnings. */
  readonly quiet?: boolean;
}

/**
 * Makes this process an MCP server until it gets SIGINT or SIGTERM or, on stdio, until stdin closes.
 * Rejects with an `ArchIndexError` if it cannot start.
 */
export async function serve({ project = {}, http, quiet = false }: ServeOptions = {}): Promise<void> {
  // A bad root on the command line fails now. Otherwise a tool's answer reports it, since that is all a user sees.
  if (project.root !== undefined || http) resolveRoot(project);

  const stop = new AbortController();
  const stopListening = onStopSignal(() => stop.abort());
  const projects = new Projects(project, quiet ? undefined : log);
  try {
    if (http) await (await import("./http/serve-http.js")).serveHttp(projects, http, log, stop.signal);
    else await (await import("./stdio.js")).serveOverStdio(projects, stop.signal);
  } finally {
    await projects.close();
    stopListening();
  }
}

function log(message: string): void {
  process.stderr.write(`arch-index: ${message.split("\n").map(printable).join("\n")}\n`);
}
