import { type ExportedSymbol, openIndex } from "@arch-index/core";
import { copyFiles } from "../sources.js";
import { withScratch } from "../work.js";
import type { Use } from "./compare.js";
import type { Subject } from "./sample.js";

interface OurView {
  readonly uses: readonly Use[];
  /** Its count is 0, without a possible use. */
  readonly isZero: boolean;
}

export async function askIndex(corpusRoot: string): Promise<(subject: Subject) => OurView> {
  const symbols = await indexedSymbols(corpusRoot);
  return ({ path, qualifiedName }) => {
    const own = (symbols.get(path) ?? []).filter((symbol) => symbol.qualifiedName === qualifiedName);
    const uses = own.flatMap((symbol) => symbol.references ?? []);
    return { uses, isZero: uses.length === 0 && own.every(({ refs }) => refs.possible === 0) };
  };
}

/** Each file's symbols with our static references, from a clean build of a copy of the corpus. */
export function indexedSymbols(corpusRoot: string): Promise<Map<string, ExportedSymbol[]>> {
  return withScratch(async (root) => {
    copyFiles(corpusRoot, root);
    const index = await openIndex({
      root,
      mode: "ast",
      config: { respect_gitignore: false },
      onWarning: ({ message }) => console.error(message),
    });
    try {
      const { files } = await index.export({ references: true });
      return new Map(files.map((file) => [file.path, flatten(file.symbols)]));
    } finally {
      await index.close();
    }
  });
}

function flatten(symbols: readonly ExportedSymbol[]): ExportedSymbol[] {
  return symbols.flatMap((symbol) => [symbol, ...flatten(symbol.children)]);
}
