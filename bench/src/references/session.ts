import { spawn } from "node:child_process";
import { realpathSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, ResponseError, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import type { ConfigurationParams, Location, LocationLink } from "vscode-languageserver-protocol";
import { copyFiles, readSource } from "../sources.js";
import { withScratch } from "../work.js";
import type { Launcher, Place } from "./servers/server.js";

/** A loaded server. This client shares no code with the product, so a fault there cannot hide itself here. */
export interface Session {
  /** Declarations included: no places at all means that the server does not see the symbol. */
  references(place: Place): Promise<Place[]>;
  definitions(place: Place): Promise<Place[]>;
}

type Answer = Location | LocationLink;

const PATIENCE_MS = 15 * 60_000;
const CONTENT_MODIFIED = -32801;

/** Runs `server` on a copy of the corpus for as long as `use` takes. */
export function withSession(
  server: Launcher,
  corpusRoot: string,
  paths: readonly string[],
  use: (session: Session) => Promise<void>,
): Promise<void> {
  return withScratch(async (scratch) => {
    const root = realpathSync(scratch);
    copyFiles(corpusRoot, root);
    const launch = server.prepare(root, paths);
    const child = spawn(launch.command, launch.args, { cwd: root, env: { ...process.env, ...launch.env } });
    let log = "";
    child.stderr.on("data", (chunk) => {
      log = `${log}${chunk}`.slice(-2000);
    });
    const ended = new Promise<unknown>((resolve) => child.on("error", resolve).on("exit", resolve));
    const connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    connection.onRequest("workspace/configuration", ({ items }: ConfigurationParams) =>
      items.map(({ section = "" }) => launch.settings?.[section] ?? null),
    );
    connection.onRequest(() => null);
    const loaded = launch.loaded?.(connection);
    connection.listen();

    const watchdog = setTimeout(() => {
      log += "\nIt was stopped because it did not answer.";
      child.kill();
    }, PATIENCE_MS);
    const uriOf = (path: string): string => pathToFileURL(join(root, path)).href;

    async function ask(method: string, { path, line, column }: Place): Promise<Answer[]> {
      watchdog.refresh();
      const params = {
        textDocument: { uri: uriOf(path) },
        position: { line: line - 1, character: column },
        context: { includeDeclaration: true },
      };
      for (let attempt = 1; ; attempt++) {
        try {
          return [(await connection.sendRequest<Answer[] | Answer | null>(method, params)) ?? []].flat();
        } catch (error) {
          if (attempt === 10 || !(error instanceof ResponseError && error.code === CONTENT_MODIFIED)) throw error;
        }
      }
    }

    const opened = new Set<string>();
    async function places(method: string, place: Place): Promise<Place[]> {
      const { path } = place;
      if (launch.languageId && !opened.has(path)) {
        opened.add(path);
        const text = readSource(root, path);
        const textDocument = { uri: uriOf(path), languageId: launch.languageId(path), version: 1, text };
        await connection.sendNotification("textDocument/didOpen", { textDocument });
      }
      return (await ask(method, place)).map(asLocation).map(({ uri, range: { start } }) => ({
        path: uri.startsWith("file:") ? relative(root, fileURLToPath(uri)).replaceAll(sep, "/") : uri,
        line: start.line + 1,
        column: start.character,
      }));
    }

    async function work(): Promise<void> {
      await connection.sendRequest("initialize", {
        processId: process.pid,
        rootUri: uriOf(""),
        workspaceFolders: [{ uri: uriOf(""), name: "corpus" }],
        initializationOptions: launch.initializationOptions,
        capabilities: {
          workspace: { configuration: launch.settings !== undefined },
          // Without links, some servers give the start of a whole declaration, and not its name.
          textDocument: { definition: { linkSupport: true } },
          experimental: { serverStatusNotification: true },
        },
      });
      await connection.sendNotification("initialized", {});
      if (launch.settings) await connection.sendNotification("workspace/didChangeConfiguration", { settings: null });
      await loaded;
      await use({
        references: (place) => places("textDocument/references", place),
        definitions: (place) => places("textDocument/definition", place),
      });
    }

    try {
      const failed = ended.then((cause) => Promise.reject(new Error(`${server.identify()} ended (${cause}).\n${log}`)));
      await Promise.race([work(), failed]);
    } finally {
      clearTimeout(watchdog);
      connection.dispose();
      child.stdin.destroy();
      child.kill();
      await ended;
    }
  });
}

function asLocation(answer: Answer): Location {
  return "targetUri" in answer ? { uri: answer.targetUri, range: answer.targetSelectionRange } : answer;
}
