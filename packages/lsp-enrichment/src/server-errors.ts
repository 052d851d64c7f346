import { ServerError } from "@arch-index/lsp-client";
import type { Connections } from "./connections.js";

/** Whether the next request may fare better. The client's breaker ends a run of these. */
export function isAboutOneRequest(error: unknown): boolean {
  return error instanceof ServerError && ["crashed", "timeout", "babbled", "refused"].includes(error.reason);
}

/** The client warns of what goes wrong with a server, but not of a server that was never there or lacks a feature. */
export function reportRefusal(connections: Connections, language: string, error: ServerError): void {
  const isKnown = connections.states().some(({ languages }) => languages.includes(language));
  if (error.reason === "unsupported") connections.warn(language, "server-limited", error.message);
  else if (error.reason === "missing" && !isKnown) {
    connections.warn(
      language,
      "server-missing",
      `${error.message}; give it a "command" under lsp.servers.${language}.`,
    );
  }
}
