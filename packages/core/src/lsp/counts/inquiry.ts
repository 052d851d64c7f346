import type { Graph, SymbolId } from "@arch-index/graph";
import type { Location } from "@arch-index/lsp-client";
import { type IndexedFile, SERVER_PRESETS, type SourceLine } from "@arch-index/model";
import type { Engine } from "../../engine/engine.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { textOf } from "../sources.js";
import type { Candidate } from "./plan.js";

/** How many files' lines and answers are kept. */
const MAX_OPEN_FILES = 300;

/** The project has changed since the plan was made. */
export class Outdated extends Error {}

/** A candidate with what static resolution knows of it. */
export interface Subject extends Candidate {
  readonly sure: readonly SourceLine[];
  readonly possible: readonly SourceLine[];
  readonly overridden: readonly SymbolId[];
}

export interface SourceText {
  readonly text: string;
  readonly lines: readonly string[];
  /** Where the server says that the name at `line:column` is defined. Symbols of one name share their possible uses. */
  readonly definitions: Map<string, readonly Location[]>;
}

/** One state of the project, readable outside `Engine.exclusive` while servers are asked about it. */
export class Inquiry {
  readonly engine: Engine;
  readonly snapshot: Snapshot;
  readonly files: ReadonlyMap<string, IndexedFile>;
  readonly #texts = new Map<string, SourceText>();

  constructor(engine: Engine, files: ReadonlyMap<string, IndexedFile>) {
    this.engine = engine;
    this.snapshot = engine.workspace.snapshot;
    this.files = files;
  }

  /** Whether the server of `language` can read this file of its family. TypeScript's cannot read a Vue component. */
  isReadable(path: string, language: string): boolean {
    const other = this.files.get(path)?.language ?? "";
    return other === language || other === SERVER_PRESETS.get(language)?.alsoReads;
  }

  source(path: string): SourceText {
    let source = this.#texts.get(path);
    if (!source) {
      const text = textOf(this.engine, this.snapshot.sources.get(path));
      if (text === undefined) throw new Outdated();
      source = { text, lines: text.split("\n"), definitions: new Map() };
      if (this.#texts.size >= MAX_OPEN_FILES) this.#texts.clear();
      this.#texts.set(path, source);
    }
    return source;
  }

  /** For candidates of one file. The graph changes in place, so this waits its turn. */
  subjects(candidates: readonly Candidate[]): Promise<Subject[]> {
    const { engine } = this;
    return engine.exclusive(async () => {
      if (engine.workspace.snapshot.fingerprint !== this.snapshot.fingerprint) throw new Outdated();
      return withEvidence(candidates, (await engine.workspace.updateModel(engine.signal)).model.graph);
    });
  }
}

function withEvidence(candidates: readonly Candidate[], graph: Graph): Subject[] {
  const references = candidates[0] ? graph.referencesTo(candidates[0].path) : [];
  return candidates.map((candidate) => ({
    ...candidate,
    sure: references.filter(({ target }) => target.position === candidate.position),
    possible: candidate.file.usage.possible[candidate.position] ? graph.possibleUsesOf(candidate) : [],
    overridden: graph.overriddenBy(candidate),
  }));
}
