import type { Graph } from "@arch-index/graph";
import type { IndexedFile, Outline, Usage } from "@arch-index/model";
import type { CachedFile } from "./cached-file.js";

/** A file of a resolved project, read on demand. It is valid until the project's next update. */
export class ResolvedFile implements IndexedFile {
  readonly path: string;
  readonly language: string;
  readonly facts: CachedFile;
  readonly #graph: Graph;
  #version: string | undefined;

  constructor(facts: CachedFile, graph: Graph) {
    this.path = facts.path;
    this.language = facts.language;
    this.facts = facts;
    this.#graph = graph;
  }

  get outline(): Outline {
    return this.facts.outline();
  }

  get usage(): Usage {
    return this.#graph.usageOf(this.path);
  }

  get version(): string {
    this.#version ??= `${this.facts.contentKey} ${this.#graph.revisionOf(this.path)}`;
    return this.#version;
  }
}
