import type { ServerState } from "@arch-index/lsp-client";
import type { ServerStatus } from "@arch-index/model";
import type { ServerSettings } from "./host.js";

/** `states` are those of the servers that this process has started. */
export async function serverStatuses(
  root: string,
  { config }: ServerSettings,
  languages: readonly string[],
  states: readonly ServerState[],
): Promise<ServerStatus[]> {
  const { discoverServers } = await import("@arch-index/lsp-client");
  const reports = await discoverServers({ root, servers: config.lsp.servers, languages, run: false });
  const statusesOf = (language: string): ServerStatus[] => {
    const started = states.filter((state) => state.languages.includes(language));
    if (started.length > 0) {
      return started.map(({ status, server, root, pid, problem }) => ({
        language,
        state: status,
        server,
        root,
        pid,
        problem,
      }));
    }
    const { status, server, problem } = reports.find((report) => report.language === language) ?? {};
    return [{ language, state: status === "found" ? "stopped" : "missing", server, problem }];
  };
  return languages.flatMap(statusesOf);
}
