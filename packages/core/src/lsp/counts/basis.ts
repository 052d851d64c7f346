import { languageNamed } from "@arch-index/ast-adapters";
import type { Graph } from "@arch-index/graph";
import { factsKeyOf, type Snapshot } from "../../engine/snapshot.js";

/** A state of the project, in enough detail to tell later what has changed. */
export interface Basis {
  readonly fingerprint: string;
  readonly setupKey: string;
  readonly sources: ReadonlyMap<string, SourceVersion>;
  /** Their content keys. */
  readonly projectFiles: ReadonlyMap<string, string>;
}

interface SourceVersion {
  readonly key: string;
  readonly family: string;
  readonly imports: readonly string[];
  /** It can change the types in files that do not import it, as an `impl` block or a global declaration can. */
  readonly reachesFar: boolean;
}

export function basisOf(snapshot: Snapshot, graph: Graph, setupKey: string): Basis {
  const sources = new Map<string, SourceVersion>();
  for (const { path, language, key, digest } of snapshot.sources.values()) {
    const isContained = typesFollowImports(language) && digest?.globals.length === 0 && !digest.hasExtensions;
    sources.set(path, {
      key: factsKeyOf({ key, digest }),
      family: familyOf(language),
      imports: graph.importsOf(path),
      reachesFar: !isContained || digest.partial,
    });
  }
  const projectFiles = new Map(Array.from(snapshot.projectFiles, ([path, { key, size }]) => [path, `${key ?? size}`]));
  return { fingerprint: snapshot.fingerprint, setupKey, sources, projectFiles };
}

export function typesFollowImports(language: string): boolean {
  return languageNamed(language)?.typesFollowImports ?? false;
}

/** The languages of one family can use each other's symbols. */
export function familyOf(language: string): string {
  return languageNamed(language)?.imports?.family ?? language;
}
