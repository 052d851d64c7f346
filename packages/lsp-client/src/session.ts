import { resolve } from "node:path";
import type * as lsp from "vscode-languageserver-protocol";
import { toSymbol } from "./convert.js";
import { type OpenDocument, openDocument } from "./open-document.js";
import type { RequestOptions } from "./options.js";
import { type Paths, readText } from "./paths.js";
import type { Supervisor } from "./pool/supervisor.js";
import type { SymbolLocation } from "./results.js";
import type { Query } from "./server/running-server.js";
import { ServerError } from "./server-error.js";

/** One language's server for one project root. It stays valid while the process behind it stops and starts. */
export interface Session {
  readonly root: string;
  /**
   * Shows the server `text` as the content of `path` while `work` runs. Calls may overlap. Once the file is reported
   * changed, or is opened with another text, the document's requests fail as `outdated`.
   */
  withDocument<T>(
    path: string,
    text: string,
    work: (document: OpenDocument) => Promise<T>,
    options?: DocumentOptions,
  ): Promise<T>;
  /** Starts the server and waits until it has loaded. Requests do so themselves, so this is only for warming up. */
  whenLoaded(options?: RequestOptions): Promise<void>;
  /** Whether a search from any of these files has a `doubt` unless it is given `companions`. Starts the server. */
  needsCompanions(paths: readonly string[], options?: RequestOptions): Promise<boolean>;
  /** TypeScript's servers search only the projects of open documents, so call this inside `withDocument`. */
  workspaceSymbols(query: string, options?: RequestOptions): Promise<SymbolLocation[]>;
}

export interface DocumentOptions {
  /**
   * Files to keep open too, read from the disk. A server searches only the projects that it has loaded: name the files
   * that may hold uses, and it also loads a sibling `tsconfig.json`, or scripts that belong to no project.
   * Giving a list, even an empty one, vouches that it is complete, and lifts the `doubt` that such projects get.
   */
  readonly companions?: readonly string[];
}

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function createSession(supervisor: Supervisor, paths: Paths): Session {
  const { documents } = supervisor;
  return {
    root: supervisor.root,

    async withDocument(givenPath, text, work, { companions } = {}) {
      const path = resolve(paths.root, givenPath);
      const held = [documents.hold(path, text)];
      for (const companion of (companions ?? []).map((file) => resolve(paths.root, file))) {
        const content = documents.textOf(companion) ?? readText(companion);
        if (content !== undefined) held.push(documents.hold(companion, content));
      }
      let open = true;
      const checkCurrent = (): void => {
        if (!open) throw new ServerError("closed", `${path} is no longer open`);
        documents.checkCurrent(held);
      };
      const ask = <T>(query: Query<T>, { signal }: RequestOptions = {}): Promise<T> =>
        supervisor.run((server) => {
          checkCurrent();
          for (const document of held) server.documents.show(document.path, document.text);
          return server.ask(query, signal).then((answer) => {
            checkCurrent();
            return answer;
          });
        }, signal);
      const subject = { path, uri: paths.toUri(path), text, hasCompanions: companions !== undefined };
      try {
        return await supervisor.keepRunning(() => work(openDocument(subject, ask)));
      } finally {
        open = false;
        for (const document of held) documents.release(document);
      }
    },

    whenLoaded: ({ signal } = {}) => supervisor.run((server) => server.whenLoaded(signal), signal, "proves-nothing"),

    needsCompanions: (files, { signal } = {}) =>
      supervisor.run(
        async (server) => files.some((path) => server.searchLimitAt(resolve(paths.root, path)) !== undefined),
        signal,
        "proves-nothing",
      ),

    workspaceSymbols(query, { signal } = {}) {
      const search: Query<SymbolLocation[]> = async (send) => {
        const answer = await send<lsp.WorkspaceSymbol[] | null>("workspace/symbol", { query });
        return (answer ?? []).flatMap((symbol) => {
          const path = paths.fromUri(symbol.location.uri);
          const range = "range" in symbol.location ? symbol.location.range : FILE_START;
          return path === undefined ? [] : [toSymbol(symbol, path, range)];
        });
      };
      return supervisor.run((server) => {
        for (const document of documents.all()) server.documents.show(document.path, document.text);
        return server.ask(search, signal);
      }, signal);
    },
  };
}
