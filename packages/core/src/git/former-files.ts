import { extname } from "node:path";
import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { SymbolFact } from "@arch-index/model";
import type { FormerFile } from "@arch-index/queries";
import { changedSince, textAt } from "./changed-since.js";

/** The symbols of a text that is not on the disk. */
type Outliner = (language: string, extension: string, text: Buffer) => Promise<readonly SymbolFact[]>;

/** The files that differ from a revision, and the symbols that the revision had in those whose users need not import them. */
export async function changesSince(
  root: string,
  revision: string,
  symbolsOf: Outliner,
  signal?: AbortSignal,
): Promise<{ paths: readonly string[]; former: FormerFile[] }> {
  const changes = await changedSince(root, revision, signal);
  const files: FormerFile[] = [];
  for (const path of changes.paths) {
    const language = LANGUAGE_CATALOG.ofPath(path);
    // Where a name is reached through its file, that file's importers are known even after the name has gone.
    if (!language || language.modules) continue;
    const text = Buffer.from(await textAt(root, changes.commit, path, signal));
    if (text.length === 0) continue;
    files.push({
      path,
      language: language.id,
      symbols: await symbolsOf(language.id, extname(path).toLowerCase(), text),
    });
  }
  return { paths: changes.paths, former: files };
}
