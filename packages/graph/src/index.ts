/** Resolves uses across files, for any language whose extractor yields `Links`. It reads no disk and parses nothing. */
export { findCycles, summarizeDependencies } from "./dependencies.js";
export { Graph, type PossibleReference, type ReadonlyGraph, type Reference, type SymbolId } from "./graph.js";
export type { GraphFile, GraphProject } from "./project.js";
export type { Resolution } from "./records.js";
export type { GraphStore, Shelf } from "./store.js";
