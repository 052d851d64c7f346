import { LANGUAGES, type Language } from "@arch-index/ast-adapters";
import { userEnvironment } from "@arch-index/config";
import { Scanner } from "@arch-index/file-selection";
import { discoverServers, type ServerReport } from "@arch-index/lsp-client";
import { ArchIndexError, messageOf, plural } from "@arch-index/model";
import type { CallOptions, OpenOptions } from "../api.js";
import { examineIndex } from "../engine/examine-index.js";
import { loadSettings, type Settings } from "../engine/settings.js";
import { ParserPool } from "../parsing/parser-pool.js";
import type { Finding } from "./api.js";
import { describeDistrust } from "./served.js";

const REINSTALL = "Reinstall arch-index on this machine.";

export async function examine(root: string, options: OpenOptions & CallOptions): Promise<Finding[]> {
  const settings = loadSettings(root, { ...options, onBadConfig: "warn" });
  const { findings, languages } = await examineFiles(root, settings, options.signal);
  return [
    ...examineConfig(settings),
    ...findings,
    ...(findings.some(({ status }) => status === "broken") ? [] : await examineIndex(root, options)),
    ...(await examineParsers(LANGUAGES.filter(({ id }) => languages.includes(id)))),
    ...(await examineServers(root, settings, languages, options.signal)),
  ];
}

function examineConfig({ warnings, files }: Settings): Finding[] {
  const used = files.filter(({ exists }) => exists).map(({ path }) => path);
  if (warnings.length === 0) return [{ topic: "config", status: "ok", message: used.join(", ") || "the defaults" }];
  return warnings.map(({ code, message }) => ({
    topic: "config",
    status: code === "bad-config" ? "broken" : "limited",
    message,
  }));
}

async function examineFiles(
  root: string,
  settings: Settings,
  signal: AbortSignal | undefined,
): Promise<{ findings: Finding[]; languages: string[] }> {
  try {
    const { files } = await new Scanner(root, settings.rules).scan(signal);
    const languages = [...new Set(Array.from(files.values(), ({ language }) => language))].sort();
    const finding: Finding =
      files.size > 0
        ? { topic: "files", status: "ok", message: `${plural(files.size, "source file")} in ${root}` }
        : {
            topic: "files",
            status: "limited",
            message: `none is selected in ${root}; \`arch-index show PATH\` says why`,
          };
    return { findings: [finding], languages };
  } catch (error) {
    if (!(error instanceof ArchIndexError)) throw error;
    return { findings: [{ topic: "files", status: "broken", message: error.message }], languages: [] };
  }
}

/** Even an empty line loads the parser and its grammar, in the same child process as in a build. */
async function examineParsers(languages: readonly Language[]): Promise<Finding[]> {
  const pool = new ParserPool();
  const tryParser = async ({ id, extensions }: Language): Promise<Pick<Finding, "status" | "message">> => {
    try {
      const { digest, fault } = (await pool.parse(id, extensions[0] ?? "", Buffer.from("\n"))).header;
      if (!digest) return { status: "broken", message: `${fault ?? "it gave no result"}. ${REINSTALL}` };
      if (fault) return { status: "limited", message: `only the fallback works: ${fault}. ${REINSTALL}` };
      return { status: "ok", message: "works" };
    } catch (error) {
      return { status: "broken", message: `${messageOf(error)}. ${REINSTALL}` };
    }
  };
  try {
    return await Promise.all(
      languages.map(async (it) => ({ topic: "parser" as const, language: it.id, ...(await tryParser(it)) })),
    );
  } finally {
    await pool.close();
  }
}

async function examineServers(
  root: string,
  { served: { trust, wanted, unproven }, config: { lsp } }: Settings,
  present: readonly string[],
  signal: AbortSignal | undefined,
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
      return { topic: "server", language, ...(report ? judge(report) : { status: "limited", message: unknown }) };
    }),
    ...idle,
  ];
}

function judge({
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
