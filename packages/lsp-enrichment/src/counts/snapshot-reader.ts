import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { ReadonlyGraph, SymbolId } from "@arch-index/graph";
import type { Location } from "@arch-index/lsp-client";
import { type IndexedFile, type ProjectSnapshot, type SourceLine, untilAborted } from "@arch-index/model";
import type { Host } from "../host.js";
import type { Candidate } from "./plan.js";

/** How many files' lines and answers are kept. */
const MAX_OPEN_FILES = 300;

/** The project has changed since the plan was made. */
export class ProjectChanged extends Error {}

/** A candidate with what static resolution knows of it. */
export interface CandidateWithUses extends Candidate {
  readonly certain: readonly SourceLine[];
  readonly possible: readonly SourceLine[];
  readonly overridden: readonly SymbolId[];
}

export interface SourceText {
  readonly text: string;
  readonly lines: readonly string[];
  /** Where the server says that the name at `line:column` is defined. Symbols of one name share their possible uses. */
  readonly definitions: Map<string, readonly Location[]>;
}

/** One state of the project, readable outside a turn while servers are asked about it. */
export class SnapshotReader {
  readonly host: Host;
  readonly snapshot: ProjectSnapshot;
  readonly files: ReadonlyMap<string, IndexedFile>;
  readonly #texts = new Map<string, SourceText>();

  constructor(host: Host, files: ReadonlyMap<string, IndexedFile>) {
    this.host = host;
    this.snapshot = host.snapshot;
    this.files = files;
  }

  /** Whether the server of `language` can read this file of its family. */
  isReadable(path: string, language: string): boolean {
    const other = this.files.get(path)?.language ?? "";
    return other === language || other === LANGUAGE_CATALOG.named(language).server?.alsoReads;
  }

  source(path: string): SourceText {
    let source = this.#texts.get(path);
    if (!source) {
      const text = this.host.textOf(this.snapshot.sources.get(path));
      if (text === undefined) throw new ProjectChanged();
      source = { text, lines: text.split("\n"), definitions: new Map() };
      if (this.#texts.size >= MAX_OPEN_FILES) this.#texts.clear();
      this.#texts.set(path, source);
    }
    return source;
  }

  /**
   * For candidates of one file. The graph changes in place, so this needs a turn. The wait ends with `signal`, because
   * the turn before it may be waiting for a document that the caller holds open.
   */
  withUses(candidates: readonly Candidate[], signal: AbortSignal): Promise<CandidateWithUses[]> {
    const { host } = this;
    const turn = host.inTurn(async () => {
      if (host.snapshot.fingerprint !== this.snapshot.fingerprint) throw new ProjectChanged();
      return withStaticUses(candidates, (await host.resolve()).graph);
    });
    return untilAborted(turn, signal);
  }
}

function withStaticUses(candidates: readonly Candidate[], graph: ReadonlyGraph): CandidateWithUses[] {
  const references = candidates[0] ? graph.referencesTo(candidates[0].path) : [];
  return candidates.map((candidate) => ({
    ...candidate,
    certain: references.filter(({ target }) => target.position === candidate.position),
    possible: candidate.file.usage.possible[candidate.position] ? graph.possibleUsesOf(candidate) : [],
    overridden: graph.overriddenBy(candidate),
  }));
}
