import { describeDistrust, userEnvironment } from "@arch-index/config";
import type { ServerReport } from "@arch-index/lsp-client";
import type { Finding } from "@arch-index/model";
import type { ServerSettings } from "./host.js";

/** Whether the servers of the `present` languages may run, are installed and, in a trusted project, work. */
export async function examineServers(
  root: string,
  { served: { trust, wanted, unproven }, config: { lsp } }: ServerSettings,
  present: readonly string[],
  signal?: AbortSignal,
): Promise<Finding[]> {
  const languages = present.filter((language) => wanted.has(language));
  const idle = present
    .filter((language) => unproven.has(language))
    .map((language): Finding => {
      const message = `confirms no counts unless lsp.servers.${language}.confirm_counts is true`;
      return { topic: "server", language, status: "ok", message };
    });
  if (languages.length === 0) {
    return idle.length > 0 ? idle : [{ topic: "server", status: "ok", message: "no language here calls for one" }];
  }
  const run = trust === "trusted";
  const options = { root, servers: lsp.servers, requestTimeoutMs: lsp.request_timeout_ms, languages, run, signal };
  const { discoverServers } = await import("@arch-index/lsp-client");
  const reports = await discoverServers({ ...options, env: userEnvironment() });
  return [
    {
      topic: "trust",
      status: run ? "ok" : "limited",
      message: run ? "language servers may run" : describeDistrust(trust),
    },
    ...languages.map((language): Finding => {
      const report = reports.find((it) => it.language === language);
      const unknown = `none is known; give it a "command" under lsp.servers.${language}`;
      return { topic: "server", language, ...(report ? findingOf(report) : { status: "limited", message: unknown }) };
    }),
    ...idle,
  ];
}

function findingOf({
  status,
  executable,
  version,
  problem,
  passedOver,
}: ServerReport): Pick<Finding, "status" | "message"> {
  const details = passedOver.length > 0 && status !== "works" ? ` Passed over: ${passedOver.join("; ")}` : "";
  if (problem) return { status: status === "broken" ? "broken" : "limited", message: problem + details };
  const state = status === "works" ? "works" : "is installed, and was not run";
  return { status: "ok", message: `${executable}${version ? ` (${version})` : ""} ${state}` };
}
