import type * as lsp from "vscode-languageserver-protocol";
import {
  toDiagnostics,
  toDocumentSymbols,
  toLocation,
  toLocations,
  toMarkdown,
  toProtocolPosition,
  toSymbol,
} from "./convert.js";
import type { RequestOptions } from "./options.js";
import type { Call, Diagnostic, DocumentSymbol, Location, Position, References } from "./results.js";
import type { Query } from "./server/running-server.js";

/** The requests about one file. Each waits until the server has loaded, and fails with a `ServerError`. */
export interface OpenDocument {
  symbols(options?: RequestOptions): Promise<DocumentSymbol[]>;
  references(position: Position, options?: ReferenceOptions): Promise<References>;
  definition(position: Position, options?: RequestOptions): Promise<Location[]>;
  implementation(position: Position, options?: RequestOptions): Promise<Location[]>;
  /** Resolves to Markdown. */
  hover(position: Position, options?: RequestOptions): Promise<string | undefined>;
  incomingCalls(position: Position, options?: RequestOptions): Promise<Call[]>;
  outgoingCalls(position: Position, options?: RequestOptions): Promise<Call[]>;
  diagnostics(options?: RequestOptions): Promise<Diagnostic[]>;
}

export interface ReferenceOptions extends RequestOptions {
  /** Lists declarations too. TypeScript 7 counts each import of the symbol as one, so it omits imports without this. */
  readonly withDeclarations?: boolean;
}

type Ask = <T>(query: Query<T>, options?: RequestOptions) => Promise<T>;
type LocationAnswer = lsp.Definition | lsp.LocationLink[] | null;

interface DocumentInfo {
  readonly path: string;
  readonly uri: string;
  readonly text: string;
  /** Whether the caller has named the files that may hold uses. */
  readonly hasCompanions: boolean;
}

export function openDocument({ path, uri, text, hasCompanions }: DocumentInfo, ask: Ask): OpenDocument {
  const textDocument = { uri };
  const at = (position: Position): lsp.TextDocumentPositionParams => {
    return { textDocument, position: toProtocolPosition(position) };
  };
  return {
    symbols: (options) =>
      ask(async (send, server) => {
        const answer = await send<lsp.DocumentSymbol[] | null>("textDocument/documentSymbol", { textDocument });
        return server.filterSymbols(toDocumentSymbols(answer, path, text));
      }, options),
    references: (position, options) =>
      ask(async (send, server) => {
        const { uses, doubt } = await references(at(position), options?.withDeclarations ?? false)(send, server);
        return { uses, doubt: doubt ?? (hasCompanions ? undefined : server.searchLimitAt(path)) };
      }, options),
    definition: (position, options) => ask(locations("textDocument/definition", at(position)), options),
    implementation: (position, options) => ask(locations("textDocument/implementation", at(position)), options),
    hover: (position, options) =>
      ask(async (send) => toMarkdown(await send<lsp.Hover | null>("textDocument/hover", at(position))), options),
    incomingCalls: (position, options) => ask(calls("callHierarchy/incomingCalls", at(position)), options),
    outgoingCalls: (position, options) => ask(calls("callHierarchy/outgoingCalls", at(position)), options),
    diagnostics: (options) =>
      ask(async (send, server) => toDiagnostics(await server.diagnostics(path, send, options?.signal), path), options),
  };
}

function locations(method: string, params: object): Query<Location[]> {
  return async (send, server) => {
    try {
      return toLocations(await send<LocationAnswer>(method, params), server.paths);
    } catch (error) {
      if (server.meansUnknown(error)) return [];
      throw error;
    }
  };
}

function references(params: lsp.TextDocumentPositionParams, withDeclarations: boolean): Query<References> {
  return async (send, server) => {
    const find = (includeDeclaration: boolean): Promise<Location[]> =>
      locations("textDocument/references", { ...params, context: { includeDeclaration } })(send, server);
    const uses = await find(withDeclarations);
    // Servers also answer "none" about code that they do not see. Then they cannot find the declaration either.
    const known = uses.length > 0 || (!withDeclarations && (await find(true)).length > 0);
    return { uses, doubt: known ? server.doubt : `${server.name} knows no symbol at that position` };
  };
}

function calls(method: string, params: lsp.TextDocumentPositionParams): Query<Call[]> {
  return async (send, { paths }) => {
    const found: Call[] = [];
    for (const item of (await send<lsp.CallHierarchyItem[] | null>("textDocument/prepareCallHierarchy", params)) ??
      []) {
      const answer = await send<(lsp.CallHierarchyIncomingCall | lsp.CallHierarchyOutgoingCall)[] | null>(method, {
        item,
      });
      for (const call of answer ?? []) {
        const [other, caller] = "from" in call ? [call.from, call.from] : [call.to, item];
        const [path, callerPath] = [paths.fromUri(other.uri), paths.fromUri(caller.uri)];
        if (path === undefined || callerPath === undefined) continue;
        const sites = call.fromRanges.map((range) => toLocation(callerPath, range));
        found.push({ symbol: toSymbol(other, path, other.selectionRange), sites });
      }
    }
    return found;
  };
}
