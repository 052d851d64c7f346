import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { ReadonlyGraph } from "@arch-index/graph";
import { factsKeyOf, type ProjectSnapshot, textKindOf } from "@arch-index/model";

/** A state of the project, in enough detail to tell later what has changed. */
export interface ProjectVersion {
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
  /** It can change the types in files that do not import it, as an extension or a global declaration can. */
  readonly hasGlobalEffect: boolean;
}

export function versionOf(snapshot: ProjectSnapshot, graph: ReadonlyGraph, setupKey: string): ProjectVersion {
  const sources = new Map<string, SourceVersion>();
  for (const { path, language, key, summary } of [...snapshot.sources.values(), ...snapshot.texts.values()]) {
    if (textKindOf(language) === "prose") continue;
    const { family, typesFollowImports } = LANGUAGE_CATALOG.named(language);
    const isContained = typesFollowImports && summary?.globals.length === 0 && !summary.hasExtensions;
    sources.set(path, {
      key: factsKeyOf({ key, summary }),
      family,
      imports: graph.importsOf(path),
      hasGlobalEffect: !isContained || summary.partial,
    });
  }
  const projectFiles = new Map(Array.from(snapshot.projectFiles, ([path, { key, size }]) => [path, `${key ?? size}`]));
  return { fingerprint: snapshot.fingerprint, setupKey, sources, projectFiles };
}
