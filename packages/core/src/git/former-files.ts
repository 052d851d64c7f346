import { languageNamed, parsedAs } from "@arch-index/ast-adapters";
import type { SymbolFact } from "@arch-index/model";
import type { FormerFile } from "@arch-index/queries";
import { changedSince, textAt } from "./changed-since.js";

/** Reads texts that are not on the disk. */
interface Reader {
  languageOf(path: string, textOf: () => Promise<string>): Promise<string | undefined>;
  symbolsOf(language: string, extension: string, text: Buffer): Promise<readonly SymbolFact[]>;
}

/**
 * The files that differ from a revision, and which of them are sources. Those whose users need not import them come
 * with the symbols that the revision had in them.
 */
export async function changesSince(
  root: string,
  revision: string,
  reader: Reader,
  signal?: AbortSignal,
): Promise<{ paths: readonly string[]; former: FormerFile[] }> {
  const changes = await changedSince(root, revision, signal);
  const files: FormerFile[] = [];
  for (const path of changes.paths) {
    const formerText = (): Promise<string> => textAt(root, changes.commit, path, signal);
    const language = await reader.languageOf(path, formerText);
    if (language === undefined) continue;
    const parser = languageNamed(language);
    // Where a name is reached through its file, that file's importers are known even after the name has gone.
    const text = parser && !parser.modules ? await formerText() : "";
    const symbols = parser && text ? await reader.symbolsOf(language, parsedAs(parser, path), Buffer.from(text)) : [];
    files.push({ path, language, symbols });
  }
  return { paths: changes.paths, former: files };
}
