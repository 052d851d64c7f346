import { languageNamed } from "@arch-index/ast-adapters";
import type { Scan } from "@arch-index/file-selection";
import type { RunRecorder } from "@arch-index/metrics";
import { compareText, type SkippedFile, TimeSlice } from "@arch-index/model";
import type { Progress } from "../api.js";
import type { Store } from "../cache/store.js";
import { hashOf } from "../hash.js";
import { FACT_PARTS, type FactPart } from "../parsing/facts-codec.js";
import type { ParserPool } from "../parsing/parser-pool.js";
import { type Reading, readSource } from "./read-source.js";
import type { Settings } from "./settings.js";
import { type Entry, factsKeyOf, type Snapshot, type Suspect } from "./snapshot.js";
import { type Warnings, warningAboutNative } from "./warnings.js";

/** How much text may wait for a parser at once. */
const MAX_WAITING_BYTES = 4 << 20;

export interface Analyzer {
  readonly root: string;
  readonly settings: Settings;
  readonly store: Store;
  readonly pool: ParserPool;
  readonly warnings: Warnings;
  readonly recorder: RunRecorder | undefined;
  readonly signal: AbortSignal;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  /** Other work, for the time in which only the parsers are busy. */
  whileParsing(): Promise<void>;
}

export interface Analysis {
  /** The new entry of each suspect, or `undefined` if it has gone. */
  readonly entries: ReadonlyMap<Suspect, Entry | undefined>;
  readonly parsed: number;
}

/** Where a part of a file's facts, or a project file's text, is cached. */
export function cacheKey(part: FactPart | "text", contentKey: string): string {
  return part.charAt(0) + contentKey;
}

export function contentKeyIn(cacheKey: string): string {
  return cacheKey.slice(1);
}

/** Reads the suspects, and parses those whose content is not known yet. */
export async function analyze(analyzer: Analyzer, snapshot: Snapshot, suspects: readonly Suspect[]): Promise<Analysis> {
  const { root, settings, recorder, signal } = analyzer;
  const slice = new TimeSlice(signal);
  const entries = new Map<Suspect, Entry | undefined>();
  const known = new KnownContent(snapshot);
  const waiting: { done: Promise<void>; bytes: number }[] = [];
  let waitingBytes = 0;
  let parsed = 0;

  // Large files first, so that no parser is left with one at the end while the others idle.
  for (const suspect of suspects.toSorted((a, b) => b.size - a.size)) {
    const started = performance.now();
    const reading = readSource(root, suspect, settings.config.analysis);
    let reused = reading && withoutParsing(reading, suspect, known, analyzer);
    if (suspect.language) recorder?.addStage("prepare", suspect.language, performance.now() - started);
    if (reused?.fault && reading?.text) {
      const recurs = await analyzer.pool.recurs(reused.fault, reused.language, reading.extension ?? "", reading.text);
      if (!recurs) reused = undefined;
    }
    if (!reading?.text || reused) entries.set(suspect, reused);
    else {
      parsed++;
      const done = parse(analyzer, reading, reading.text).then((entry) => {
        entries.set(suspect, entry);
        analyzer.onProgress?.({ phase: "parse", done: entries.size, total: suspects.length });
      });
      // It is awaited below, unless an earlier one fails first.
      done.catch(() => {});
      waiting.push({ done, bytes: reading.text.length });
      waitingBytes += reading.text.length;
    }
    while (waitingBytes > MAX_WAITING_BYTES) {
      const oldest = waiting.shift();
      waitingBytes -= oldest?.bytes ?? waitingBytes;
      await oldest?.done;
    }
    if (slice.isOver) await slice.next();
  }
  if (waiting.length > 0) await analyzer.whileParsing();
  await Promise.all(waiting.map(({ done }) => done));
  return { entries, parsed };
}

/** The snapshot of `scan`: the new entries, and the earlier ones for all other files. */
export function reconcile(
  earlier: Snapshot,
  scan: Scan,
  analysis: Analysis,
  keys: Pick<Snapshot, "readingKey" | "contextKey">,
): Snapshot {
  const merge = (paths: Iterable<string>, entries: Snapshot["sources"], areSources: boolean): Snapshot["sources"] => {
    const read = new Map<string, Entry | undefined>();
    for (const [suspect, entry] of analysis.entries)
      if ((suspect.language !== "") === areSources) read.set(suspect.path, entry);
    const merged = new Map<string, Entry>();
    for (const path of paths) {
      const entry = read.has(path) ? read.get(path) : entries.get(path);
      if (entry) merged.set(path, entry);
    }
    return merged;
  };
  const sources = merge(scan.files.keys(), earlier.sources, true);
  const projectFiles = merge(scan.projectFiles.keys(), earlier.projectFiles, false);

  const skipped: SkippedFile[] = [...scan.skipped];
  let inputs = keys.contextKey;
  let files = 0;
  let symbols = 0;
  for (const { path, key, digest, skipped: reason } of sources.values()) {
    inputs += `${path}\0${reason ?? factsKeyOf({ key, digest })}${digest?.surfaceKey}\0`;
    if (reason) skipped.push({ path, reason });
    else files++;
    symbols += digest?.symbols ?? 0;
  }
  for (const { path, key } of projectFiles.values()) inputs += `${path}\0${key}\0`;
  skipped.sort((a, b) => compareText(a.path, b.path));
  return { ...keys, sources, projectFiles, skipped, fingerprint: hashOf(inputs), files, symbols };
}

function withoutParsing(
  { entry, text }: Reading,
  suspect: Suspect,
  known: KnownContent,
  { store, settings }: Analyzer,
): Entry | undefined {
  if (!text || !entry.key) return entry;
  if (entry.language === "") {
    if (suspect.earlier?.key !== entry.key) store.put(cacheKey("text", entry.key), text);
    return entry;
  }
  const twin = suspect.earlier?.key === entry.key ? suspect.earlier : known.find(entry.key);
  const server = twin?.digest?.server;
  if (twin && (!server || server === settings.served.symbols.get(entry.language))) {
    return { ...entry, digest: twin.digest, skipped: twin.skipped, fault: twin.fault };
  }
  return languageNamed(entry.language) ? undefined : { ...entry, skipped: "no-adapter" };
}

async function parse(analyzer: Analyzer, { entry, extension }: Reading, text: Buffer): Promise<Entry> {
  const { pool, store, recorder, settings } = analyzer;
  const native = settings.config.analysis.parser === "native";
  const { header, parts } = await pool.parse(entry.language, extension ?? "", text, native);
  if (header.nativeProblem) analyzer.warnings.once(warningAboutNative(header.nativeProblem));
  const { digest, fault, primaryMs, fallbackMs, finalizeMs } = header;
  const stages = { extract_primary: primaryMs, fallback: fallbackMs, finalize: finalizeMs };
  recorder?.addFile({ path: entry.path, language: entry.language, stages });
  const factsKey = factsKeyOf({ ...entry, digest });
  for (const [at, part] of FACT_PARTS.entries()) if (parts[at]) store.put(cacheKey(part, factsKey), parts[at]);
  return digest ? { ...entry, digest, fault } : { ...entry, skipped: "unparsable", fault };
}

/** Finds the facts of a file that was moved or copied. */
class KnownContent {
  readonly #snapshot: Snapshot;
  #byKey: Map<string | undefined, Entry> | undefined;

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  find(key: string): Entry | undefined {
    this.#byKey ??= new Map(Array.from(this.#snapshot.sources.values(), (entry) => [entry.key, entry]));
    return this.#byKey.get(key);
  }
}
