import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import { type FileEntry, keyWordOf, type ProjectSnapshot, TimeSlice, wordsOf } from "@arch-index/model";
import type { Host } from "../host.js";

/** Each file's distinct words, between spaces. One string is far smaller than a set, and quick enough to search. */
const vocabularies = new WeakMap<FileEntry, string>();

/** Reads the files of a language's family once, and gives the function that lists those which spell a name. */
export async function findMentions(
  host: Host,
  snapshot: ProjectSnapshot,
  language: string,
  signal: AbortSignal,
): Promise<(name: string) => string[]> {
  const { family } = LANGUAGE_CATALOG.named(language);
  const slice = new TimeSlice(signal);
  const files: { path: string; words: string | undefined }[] = [];
  for (const entry of snapshot.sources.values()) {
    if (!entry.summary || LANGUAGE_CATALOG.named(entry.language).family !== family) continue;
    const text = vocabularies.has(entry) ? undefined : host.textOf(entry);
    if (text !== undefined) vocabularies.set(entry, ` ${[...new Set(wordsOf(text))].join(" ")} `);
    files.push({ path: entry.path, words: vocabularies.get(entry) });
    if (slice.isOver) await slice.next();
  }
  return (name) => {
    const word = ` ${keyWordOf(name)} `;
    return files.filter(({ words }) => words?.includes(word) ?? true).map(({ path }) => path);
  };
}
