import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { isRecord } from "@arch-index/model";
import * as lsp from "vscode-languageserver-protocol";
import type { Launch } from "../presets/preset.js";
import { ServerError } from "../server-error.js";
import type { Connection } from "./connection.js";

const symbolKind = { valueSet: Object.values(lsp.SymbolKind) };
const CAPABILITIES: lsp.ClientCapabilities = {
  general: { positionEncodings: ["utf-16"] },
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: false,
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    symbol: { symbolKind },
  },
  textDocument: {
    synchronization: {},
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind },
    references: {},
    definition: { linkSupport: true },
    implementation: { linkSupport: true },
    hover: { contentFormat: ["markdown", "plaintext"] },
    callHierarchy: {},
    publishDiagnostics: { versionSupport: true },
    diagnostic: {},
  },
  experimental: { serverStatusNotification: true },
};
const ACKNOWLEDGED = [
  "client/unregisterCapability",
  "window/workDoneProgress/create",
  "window/showMessageRequest",
  "workspace/diagnostic/refresh",
];

/** Answers the server's own requests. Returns the methods that it registers, now and later. */
export function serveRequests(connection: Connection, launch: Launch): ReadonlySet<string> {
  const registered = new Set<string>();
  for (const method of ACKNOWLEDGED) connection.onRequest(method, () => null);
  connection.onRequest<lsp.RegistrationParams>("client/registerCapability", ({ registrations }) => {
    for (const { method } of registrations) registered.add(method);
  });
  connection.onRequest<lsp.ConfigurationParams>("workspace/configuration", ({ items }) =>
    items.map(({ section }) => sectionOf(launch.settings, section) ?? null),
  );
  connection.onRequest("workspace/workspaceFolders", () => [folderOf(launch)]);
  connection.onRequest("workspace/applyEdit", () => ({ applied: false, failureReason: "This client only reads" }));
  connection.onRequest("window/showDocument", () => ({ success: false }));
  return registered;
}

export async function initialize(
  connection: Connection,
  name: string,
  launch: Launch,
  signal: AbortSignal | undefined,
): Promise<lsp.InitializeResult> {
  const params: lsp.InitializeParams = {
    processId: process.pid,
    clientInfo: { name: "arch-index" },
    locale: "en",
    rootPath: launch.root,
    rootUri: folderOf(launch).uri,
    workspaceFolders: [folderOf(launch)],
    capabilities: CAPABILITIES,
    initializationOptions: launch.initializationOptions,
  };
  const result = await connection.request<lsp.InitializeResult | null>("initialize", params, signal);
  if (!result?.capabilities) throw new ServerError("babbled", `${name} did not say what it can do`);
  const encoding = result.capabilities.positionEncoding ?? "utf-16";
  if (encoding !== "utf-16") throw new ServerError("babbled", `${name} counts columns in ${encoding}, not utf-16`);
  connection.notify("initialized", {});
  connection.notify("workspace/didChangeConfiguration", { settings: launch.settings ?? {} });
  return result;
}

function folderOf({ root }: Launch): lsp.WorkspaceFolder {
  return { uri: pathToFileURL(root).href, name: basename(root) };
}

function sectionOf(settings: unknown, section: string | undefined): unknown {
  const keys = section ? section.split(".") : [];
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), settings);
}
