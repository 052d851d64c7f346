import { ArchIndexError, type SymbolFact } from "@arch-index/model";
import type { Corpus } from "../corpora.js";
import { extractSymbols, listSources, readSource, type SourceFile } from "../sources.js";
import type { Compiler } from "./compilers/compiler.js";
import { COMPILERS } from "./compilers/index.js";
import { SERVERS } from "./servers/index.js";
import type { Server } from "./servers/server.js";

type Judge = Server | Compiler;

/** The part of a corpus that one judge can read. Both maps are keyed by path. */
export interface Project extends Corpus {
  readonly judge: Judge;
  readonly texts: ReadonlyMap<string, string>;
  readonly symbols: ReadonlyMap<string, readonly SymbolFact[]>;
}

/** Without a `language`, takes the one with the most files. */
export async function readProject(corpus: Corpus, language?: string): Promise<Project> {
  const sources = listSources(corpus.root);
  const filesOf = (judge: Judge): SourceFile[] => sources.filter((file) => judge.languages.includes(file.language));
  const [judge] = [...SERVERS, ...COMPILERS]
    .filter((candidate) => !language || candidate.languages.includes(language))
    .filter((candidate) => filesOf(candidate).length > 0)
    .sort((a, b) => filesOf(b).length - filesOf(a).length);
  if (!judge) {
    throw new ArchIndexError(
      "bad-root",
      `${corpus.name} has no ${language ?? "source"} files that a server or compiler can judge.`,
    );
  }
  const texts = new Map<string, string>();
  const symbols = new Map<string, readonly SymbolFact[]>();
  for (const file of filesOf(judge)) {
    texts.set(file.path, readSource(corpus.root, file.path));
    symbols.set(file.path, await extractSymbols(corpus.root, file));
  }
  return { ...corpus, judge, texts, symbols };
}
