import { ServerError } from "@arch-index/lsp-client";
import { type FileEntry, type FileFacts, plural, printable } from "@arch-index/model";
import type { Connections } from "../connections.js";
import type { Host } from "../host.js";
import { inParallel } from "../in-parallel.js";
import { isAboutOneRequest, reportRefusal } from "../server-errors.js";
import { factsFromServer } from "./facts.js";
import type { WantedSymbols } from "./wanted.js";

/** After this many time-outs in a row, a server's other files are not made to wait for it too. */
const MAX_TIMEOUTS = 2;

interface FetchedFacts {
  readonly entry: FileEntry;
  readonly text: string;
  readonly facts: FileFacts;
}

/** Asks servers for the symbols of the wanted files. Call it in a turn. */
export async function fetchSymbols(
  host: Host,
  connections: Connections,
  wanted: WantedSymbols,
): Promise<FetchedFacts[]> {
  const { settings, signal } = host;
  const entries = wanted.list();
  const fetched: FetchedFacts[] = [];
  // The files in which the server sees nothing although the parser does.
  const unlisted: FileEntry[] = [];
  const timeouts = new Map<string, number>();
  let done = 0;
  await inParallel(entries, settings.config.lsp.references_batch_concurrency, async (entry) => {
    const { path, language } = entry;
    const started = performance.now();
    const text = host.textOf(entry);
    if (text === undefined) return;
    if ((timeouts.get(language) ?? 0) >= MAX_TIMEOUTS) return wanted.noteFailure(entry, true);
    try {
      const symbols = await connections
        .session(language, path)
        .withDocument(path, text, (it) => it.symbols({ signal }));
      timeouts.delete(language);
      host.noteTime(path, language, "extract_primary", performance.now() - started);
      const facts = factsFromServer({ language, text, symbols, parsed: host.factsOf(entry) });
      if (facts.outline.symbols.length === 0 && entry.summary?.symbols) unlisted.push(entry);
      else fetched.push({ entry, text, facts });
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      if (error.reason === "outdated" || error.reason === "closed") return;
      const hasCostTime = error.reason === "timeout" || error.reason === "loading";
      if (hasCostTime) timeouts.set(language, (timeouts.get(language) ?? 0) + 1);
      if (!isAboutOneRequest(error)) reportRefusal(connections, language, error);
      wanted.noteFailure(entry, hasCostTime);
    }
    host.showProgress({ phase: "parse", done: ++done, total: entries.length });
  });

  for (const entry of unlisted) wanted.noteFailure(entry, true);
  const [first] = unlisted;
  if (first) {
    const files = `${unlisted.length > 1 ? `${plural(unlisted.length, "file")}, such as ` : ""}${printable(first.path)}`;
    connections.warn(first.language, "server-limited", `a server lists no symbols in ${files}, so the parser's stand`);
  }
  return fetched;
}
