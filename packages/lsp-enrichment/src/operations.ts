import {
  type Call,
  type DocumentSymbol,
  type Location,
  type OpenDocument,
  type Position,
  ServerError,
} from "@arch-index/lsp-client";
import {
  ArchIndexError,
  LSP_OPERATIONS,
  type LspAnswer,
  type LspOperation,
  type LspResult,
  type Miss,
  truncate,
} from "@arch-index/model";
import type { Connections } from "./connections.js";
import { MAX_COMPANIONS } from "./counts/ask.js";
import { findMentions } from "./counts/mentions.js";
import { ProjectChanged, SnapshotReader } from "./counts/snapshot-reader.js";
import type { Host } from "./host.js";
import { pathInIndex } from "./paths.js";

const ABOUT_FILES: readonly LspOperation[] = ["symbols", "diagnostics"];
const SEARCHES: readonly LspOperation[] = ["references", "implementation", "incoming"];
const TEXT_LIMIT = 160;

/** Without `text`, the source line stands for it. */
type Item = Location & { readonly text?: string };
type Request = (
  document: OpenDocument,
  at: Position & { path: string },
  options: { signal: AbortSignal },
) => Promise<{ items: readonly Item[]; doubt?: string }>;

const REQUESTS: Record<LspOperation, Request> = {
  async hover(document, at, options) {
    const text = await document.hover(at, options);
    return { items: text === undefined ? [] : [{ ...at, endLine: at.line, endColumn: at.column, text }] };
  },
  definition: async (document, at, options) => ({ items: await document.definition(at, options) }),
  async references(document, at, options) {
    const { uses, doubt } = await document.references(at, options);
    return { items: uses, doubt };
  },
  implementation: async (document, at, options) => ({ items: await document.implementation(at, options) }),
  symbols: async (document, _at, options) => ({ items: flatten(await document.symbols(options), "") }),
  incoming: async (document, at, options) => ({ items: (await document.incomingCalls(at, options)).map(callItem) }),
  outgoing: async (document, at, options) => ({ items: (await document.outgoingCalls(at, options)).map(callItem) }),
  async diagnostics(document, _at, options) {
    const found = await document.diagnostics(options);
    return {
      items: found.map(({ location, severity, message }) => ({ ...location, text: `${severity}: ${message}` })),
    };
  },
};

export async function operate(
  host: Host,
  connections: Connections,
  { operation, target, signal }: { operation: LspOperation; target: string; signal: AbortSignal },
): Promise<LspAnswer | Miss> {
  if (!LSP_OPERATIONS.includes(operation)) {
    throw new ArchIndexError("bad-argument", `the operation must be one of ${LSP_OPERATIONS.join(", ")}`);
  }
  const { found, reader } = await host.afterRefresh(async () => ({
    found: await host.findTarget(target),
    reader: new SnapshotReader(host, (await host.resolve()).files),
  }));
  if (!("symbols" in found)) return found;
  const isAboutFile = ABOUT_FILES.includes(operation);
  const fits = found.status === "symbol" || (found.status === "file" && isAboutFile);
  const file = fits ? reader.files.get(found.paths[0] ?? "") : undefined;
  if (!file) {
    const needed = isAboutFile ? "a file or a symbol" : "a symbol";
    throw new ArchIndexError("bad-argument", `${operation} needs ${needed}, and ${target} is a ${found.status}`);
  }

  const { path, language } = file;
  const symbol = found.status === "symbol" ? found.symbols[0]?.symbol : undefined;
  const at = { path, line: symbol?.nameLine ?? 1, column: symbol?.nameColumn ?? 0 };
  try {
    const session = connections.session(language, path);
    const mentionsOf = SEARCHES.includes(operation) && (await findMentions(host, reader.snapshot, language, signal));
    const mentions = mentionsOf && symbol ? mentionsOf(symbol.name) : undefined;
    const readable = mentions?.filter((other) => reader.isReadable(other, language));
    const companions = readable && readable.length <= MAX_COMPANIONS ? readable : undefined;
    const ask = (document: OpenDocument): ReturnType<Request> => REQUESTS[operation](document, at, { signal });
    const { items, doubt } = await session.withDocument(path, reader.source(path).text, ask, { companions });
    return {
      status: "found",
      operation,
      target,
      results: items.map((item) => resultOf(reader, item)),
      ...(doubt && { doubt }),
    };
  } catch (error) {
    if (error instanceof ProjectChanged) throw new ArchIndexError("environment", "a file changed meanwhile; ask again");
    if (error instanceof ServerError) throw new ArchIndexError("environment", error.message, { cause: error });
    throw error;
  }
}

function resultOf(reader: SnapshotReader, { path: given, line, column, endLine, text }: Item): LspResult {
  const path = reader.files.has(given) ? given : pathInIndex(reader.host.root, given);
  const source = (): string => (reader.files.has(path) ? (reader.source(path).lines[line - 1]?.trim() ?? "") : "");
  return { path, line, column: column + 1, endLine, text: text ?? truncate(source(), TEXT_LIMIT) };
}

function flatten(symbols: readonly DocumentSymbol[], owners: string): Item[] {
  return symbols.flatMap(({ name, kind, location, children }) => [
    { ...location, text: `${kind} ${owners}${name}` },
    ...flatten(children, `${owners}${name}.`),
  ]);
}

function callItem({ symbol }: Call): Item {
  return { ...symbol.location, text: `${symbol.kind} ${symbol.name}` };
}
