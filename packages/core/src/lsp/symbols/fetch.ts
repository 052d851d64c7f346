import { type DocumentSymbol, ServerError } from "@arch-index/lsp-client";
import { type FileFacts, plural, printable, TimeSlice } from "@arch-index/model";
import { cacheKey } from "../../engine/analyze.js";
import { CachedFile } from "../../engine/cached-file.js";
import type { Engine } from "../../engine/engine.js";
import { type Entry, factsKeyOf } from "../../engine/snapshot.js";
import { hashOf } from "../../hash.js";
import { type Digest, encodeFacts, FACT_PARTS } from "../../parsing/facts-codec.js";
import { inParallel } from "../in-parallel.js";
import { isAboutOneRequest, reportRefusal } from "../server-errors.js";
import { textOf } from "../sources.js";
import { factsFromServer } from "./facts.js";
import type { WantedSymbols } from "./wanted.js";

/** After this many time-outs in a row, a server's other files are not made to wait for it too. */
const MAX_TIMEOUTS = 2;

interface Answer {
  readonly entry: Entry;
  readonly text: string;
  readonly symbols: readonly DocumentSymbol[];
}

/** Asks servers for the wanted files' symbols, and puts them in the workspace for the next refresh to publish. */
export async function fetchSymbols(engine: Engine, wanted: WantedSymbols): Promise<void> {
  const { settings, signal, options } = engine;
  const connections = await engine.servers.connect();
  const entries = wanted.list();
  const answers: Answer[] = [];
  const timeouts = new Map<string, number>();
  let done = 0;
  await inParallel(entries, settings.config.lsp.references_batch_concurrency, async (entry) => {
    const { path, language } = entry;
    const started = performance.now();
    const text = textOf(engine, entry);
    if (text === undefined) return;
    if ((timeouts.get(language) ?? 0) >= MAX_TIMEOUTS) return wanted.noteFailure(entry, true);
    try {
      const session = connections.session(language, path);
      answers.push({ entry, text, symbols: await session.withDocument(path, text, (it) => it.symbols({ signal })) });
      timeouts.delete(language);
      engine.servers.noteTime(path, language, "extract_primary", performance.now() - started);
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      if (error.reason === "outdated" || error.reason === "closed") return;
      const hasCostTime = error.reason === "timeout" || error.reason === "loading";
      if (hasCostTime) timeouts.set(language, (timeouts.get(language) ?? 0) + 1);
      if (!isAboutOneRequest(error)) reportRefusal(connections, language, error);
      wanted.noteFailure(entry, hasCostTime);
    }
    options.onProgress?.({ phase: "parse", done: ++done, total: entries.length });
  });

  const unlisted = await engine.exclusive(() => adopt(engine, answers, settings.served.symbols));
  for (const entry of unlisted) wanted.noteFailure(entry, true);
  const [first] = unlisted;
  if (first) {
    const files = `${unlisted.length > 1 ? `${plural(unlisted.length, "file")}, such as ` : ""}${printable(first.path)}`;
    connections.warn(first.language, "server-limited", `a server lists no symbols in ${files}, so the parser's stand`);
  }
}

/** Returns the files in which the server sees nothing although the parser does. */
async function adopt(
  engine: Engine,
  answers: readonly Answer[],
  servers: ReadonlyMap<string, string>,
): Promise<Entry[]> {
  const { workspace, signal } = engine;
  const { store, snapshot } = workspace;
  const slice = new TimeSlice(signal);
  const adopted = new Map<string | undefined, { digest: Digest; parts: string[] }>();
  const unlisted: Entry[] = [];
  for (const { entry: asked, text, symbols } of answers) {
    const entry = snapshot.sources.get(asked.path);
    const server = servers.get(asked.language);
    if (!entry || entry.key !== asked.key || entry.digest?.server) continue;
    if (server !== engine.settings.served.symbols.get(entry.language)) continue;
    const facts = factsFromServer({ language: entry.language, text, symbols, parsed: parsedFacts(engine, entry) });
    if (facts.outline.symbols.length === 0 && entry.digest?.symbols) unlisted.push(entry);
    else {
      const { digest, parts } = encodeFacts(facts, text);
      // This key names the facts, so it must cover all that the server has said.
      adopted.set(entry.key, {
        parts,
        digest: { ...digest, server, surfaceKey: hashOf(digest.surfaceKey, parts[0] ?? "") },
      });
    }
    if (slice.isOver) await slice.next();
  }

  for (const [key, { digest, parts }] of adopted) {
    for (const [at, part] of FACT_PARTS.entries())
      store.put(cacheKey(part, factsKeyOf({ key, digest })), parts[at] ?? "");
  }
  const sources = new Map(snapshot.sources);
  // Facts are cached by content, so a file's copies change with it. Being unsettled makes the next refresh take them in.
  for (const [path, entry] of sources) {
    const digest = adopted.get(entry.key)?.digest;
    if (digest) sources.set(path, { ...entry, digest, skipped: undefined, fault: undefined, settled: false });
  }
  if (adopted.size > 0) workspace.snapshot = { ...snapshot, sources, fingerprint: hashOf(snapshot.fingerprint) };
  return unlisted;
}

function parsedFacts({ workspace }: Engine, { path, language, key, digest }: Entry): FileFacts | undefined {
  if (!digest) return undefined;
  const file = new CachedFile(path, language, factsKeyOf({ key, digest }), digest, {
    store: workspace.store,
    files: 1,
  });
  const [surface, body] = [file.surface(), file.body()];
  return { outline: file.outline(), links: surface && body && { ...body, surface } };
}
