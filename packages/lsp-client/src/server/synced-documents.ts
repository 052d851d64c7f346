import type * as lsp from "vscode-languageserver-protocol";
import { readText } from "../paths.js";
import { languageIdOf } from "../presets/languages.js";
import type { Connection } from "./connection.js";
import type { ServerContext } from "./server-context.js";

interface SyncedDocument {
  readonly text: string;
  readonly version: number;
  published?: { readonly diagnostics: lsp.Diagnostic[]; readonly at: number };
}

/** The documents that one process has open, and the diagnostics that it has pushed for them. */
export class SyncedDocuments {
  /** The documents that were sent to the server, and that it has not yet been seen to read. */
  readonly unread = new Set<string>();
  /** The files that are not open, and that differ on the disk from what the server last saw. */
  readonly stale = new Set<string>();
  readonly #shown = new Map<string, SyncedDocument>();
  readonly #connection: Connection;
  readonly #context: ServerContext;
  #version = 0;
  /** The document that is open only for `refresh`, which closes it again unless a caller shows it meanwhile. */
  #borrowed: string | undefined;

  constructor(connection: Connection, context: ServerContext) {
    this.#connection = connection;
    this.#context = context;
    connection.onNotification<lsp.PublishDiagnosticsParams>("textDocument/publishDiagnostics", (params) => {
      const document = this.#shown.get(context.paths.fromUri(params.uri) ?? "");
      if (!document || (params.version ?? document.version) !== document.version) return;
      document.published = { diagnostics: params.diagnostics, at: performance.now() };
    });
  }

  get(path: string): SyncedDocument | undefined {
    return this.#shown.get(path);
  }

  show(path: string, text: string): void {
    if (this.#borrowed === path) this.#borrowed = undefined;
    const before = this.#shown.get(path);
    if (before?.text === text) return;
    const version = ++this.#version;
    const uri = this.#context.paths.toUri(path);
    this.#shown.set(path, { text, version });
    this.unread.add(path);
    this.stale.delete(path);
    if (before) {
      this.#connection.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
    } else {
      const languageId = languageIdOf(this.#context.language, path);
      this.#connection.notify("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
    }
  }

  hide(path: string): void {
    const document = this.#shown.get(path);
    if (!document) return;
    this.#shown.delete(path);
    this.unread.delete(path);
    if (document.text !== readText(path)) this.stale.add(path);
    this.#connection.notify("textDocument/didClose", { textDocument: { uri: this.#context.paths.toUri(path) } });
  }

  /** Shows the text on the disk for as long as `read` takes, unless a caller has the file open. */
  async refresh(path: string, read: () => Promise<void>): Promise<void> {
    this.stale.delete(path);
    const text = this.#shown.has(path) ? undefined : readText(path);
    if (text === undefined) return;
    this.show(path, text);
    this.#borrowed = path;
    await read();
    if (this.#borrowed === path) this.hide(path);
  }
}
