import type { Rejection } from "@arch-index/file-selection";
import type { Graph } from "@arch-index/graph";
import type { IndexedFile } from "@arch-index/model";
import type { Engine } from "../engine/engine.js";
import { readSource } from "../engine/read-source.js";
import type { Snapshot } from "../engine/snapshot.js";

/** A file changed between the refresh and the reading of its source. The query is run again. */
export class SourceMoved extends Error {}

/** What a query may see: one fresh state of the project. It is valid until the query returns. */
export interface View {
  readonly root: string;
  /** Where a path that a caller typed may also start. */
  readonly cwd: string;
  readonly snapshot: Snapshot;
  /** The indexed files, in the order of their paths. */
  readonly files: ReadonlyMap<string, IndexedFile>;
  readonly graph: Graph;
  /** False only if no name or summary in the file holds the word, which is letters and digits. */
  mayMention(path: string, word: RegExp): boolean;
  /** The lines of an indexed file, checked to be those that were indexed. No other file can be read. */
  sourceLines(path: string): readonly string[];
  /** Why a path is not selected. */
  explain(path: string): Rejection | undefined;
  /** The files that imported these deleted ones. */
  formerImporters(deleted: readonly string[]): string[];
}

/** Call it right after a refresh, inside `Engine.exclusive`. */
export async function openView(engine: Engine): Promise<View> {
  const { root, workspace, settings, scanner } = engine;
  const { snapshot } = workspace;
  const { model } = await workspace.updateModel(engine.signal);
  const sources = new Map<string, readonly string[]>();
  const read = (path: string): readonly string[] => {
    const entry = model.files.has(path) ? snapshot.sources.get(path) : undefined;
    if (!entry) return [];
    const reading = readSource(root, entry, settings.config.analysis);
    if (!reading?.text || reading.entry.key !== entry.key) throw new SourceMoved(`${path} keeps changing`);
    return reading.text.toString().split("\n");
  };
  return {
    root,
    cwd: engine.cwd,
    snapshot,
    files: (await engine.servers.filesOf(model)).files,
    graph: model.graph,
    mayMention: (path, word) => model.files.get(path)?.facts.mayMention(word) ?? false,
    sourceLines: (path) => sources.get(path) ?? sources.set(path, read(path)).get(path) ?? [],
    explain: (path) => scanner.explain(path),
    formerImporters: (deleted) => model.formerImporters(deleted),
  };
}
