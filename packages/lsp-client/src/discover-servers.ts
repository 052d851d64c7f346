import { messageOf } from "@arch-index/model";
import type { PoolOptions, RequestOptions } from "./options.js";
import { Paths } from "./paths.js";
import { describeMissing, findCandidates } from "./presets/find-candidates.js";
import { type Language, resolveLanguages } from "./presets/languages.js";
import { limitsOf } from "./server/server-context.js";
import { startServer } from "./server/start-server.js";

export interface DiscoveryOptions
  extends Pick<PoolOptions, "root" | "servers" | "env" | "requestTimeoutMs">,
    RequestOptions {
  /** Start each server to see that it works. Without this, files are read and nothing runs. */
  readonly run: boolean;
  /** Default: every language that has a preset or settings. */
  readonly languages?: readonly string[];
}

export interface ServerReport {
  readonly language: string;
  /** `found` is installed but was not run. `broken` is installed and does not start. */
  readonly status: "works" | "found" | "broken" | "missing" | "disabled";
  readonly server?: string;
  readonly executable?: string;
  /** What the server says of itself, if it ran and says anything. */
  readonly version?: string;
  /** What is wrong and how to mend it. A server that works may still have a limit to report. */
  readonly problem?: string;
  /** Programs that were considered first, each with why it would not do. */
  readonly passedOver: readonly string[];
}

/** Which server each language would get at the root, or how to install one. */
export async function discoverServers(options: DiscoveryOptions): Promise<ServerReport[]> {
  const reports: ServerReport[] = [];
  for (const language of resolveLanguages(options.servers).values()) {
    if (options.languages?.includes(language.name) ?? true) reports.push(await reportOn(language, options));
  }
  return reports;
}

async function reportOn(language: Language, options: DiscoveryOptions): Promise<ServerReport> {
  if (language.settings.disabled) return { language: language.name, status: "disabled", passedOver: [] };
  const paths = new Paths(options.root);
  const context = { language, root: paths.root, paths, env: options.env ?? process.env, ...limitsOf(options) };
  const { candidates, passedOver } = findCandidates(context);
  const report = { language: language.name, passedOver };
  const [first] = candidates;
  if (!first) return { ...report, status: "missing", problem: describeMissing(language, []) };
  const found = { ...report, server: first.preset.name, executable: first.executable };
  if (!options.run) return { ...found, status: "found" };
  try {
    const server = await startServer(candidates, context, options.signal, (why) => passedOver.push(why));
    const { name, executable, version, doubt } = server;
    await server.stop();
    return { ...report, status: "works", server: name, executable, version, problem: doubt };
  } catch (error) {
    options.signal?.throwIfAborted();
    return { ...found, status: "broken", problem: `${messageOf(error)}. ${language.installHint}` };
  }
}
