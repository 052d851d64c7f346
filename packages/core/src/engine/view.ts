import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { View } from "@arch-index/queries";
import type { PipelineParts } from "./pipeline.js";
import { textOf } from "./read-source.js";

/** A file changed between the refresh and the reading of its source, so the query has to be run again. */
export class SourceChanged extends Error {}

/** All that a query may see of the snapshot. Call it in a turn. */
export async function openView(parts: PipelineParts, cwd: string): Promise<View> {
  const { folder, workspace, settings, scanner, enricher, signal } = parts;
  const { snapshot } = workspace;
  const { project } = await workspace.resolve(signal);
  const sources = new Map<string, readonly string[]>();
  const read = (path: string): readonly string[] => {
    if (!project.files.has(path)) return [];
    const text = textOf(folder.root, snapshot.sources.get(path), settings.config.analysis);
    if (text === undefined) throw new SourceChanged(`${path} keeps changing`);
    return text.split("\n");
  };
  return {
    root: folder.root,
    cwd,
    snapshot,
    languages: LANGUAGE_CATALOG,
    files: (await enricher?.confirmedCounts())?.applyTo(project.files) ?? project.files,
    graph: project.graph,
    mayMention: (path, word) => project.files.get(path)?.facts.mayMention(word) ?? false,
    sourceLines: (path) => sources.get(path) ?? sources.set(path, read(path)).get(path) ?? [],
    explain: (path) => scanner.explain(path),
    formerImporters: (deleted) => project.formerImporters(deleted),
  };
}
