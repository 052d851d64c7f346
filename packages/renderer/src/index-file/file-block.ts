import { entryOf, hasFlag, type IndexedFile, NO_PARENT, printable, refCountOf } from "@arch-index/model";
import { fileLine, symbolLine } from "../symbol-line.js";

/** How many symbols the overview names for a folder. */
export const TOP_SYMBOL_COUNT = 5;

export interface RankedSymbol {
  readonly name: string;
  readonly rank: number;
}

/** One file's part of the Symbols section. */
export interface FileBlock {
  readonly path: string;
  readonly language: string;
  readonly version: string | undefined;
  /** The number of lines in the source file. */
  readonly lines: number;
  readonly bytes: Uint8Array;
  /** The number of lines in the block: one for the file, and one for each symbol. */
  readonly lineCount: number;
  /** The file's most used top-level symbols, highest rank first. */
  readonly leaders: readonly RankedSymbol[];
}

const encoder = new TextEncoder();

export function renderFileBlock(file: IndexedFile): FileBlock {
  const { outline, usage } = file;
  const shownPath = printable(file.path);
  const lines = [fileLine(shownPath, { ...outline, language: file.language, unresolved: usage.unresolved })];
  const topSymbols: RankedSymbol[] = [];
  for (const [position, symbol] of outline.symbols.entries()) {
    lines.push(symbolLine(shownPath, { ...symbol, ...entryOf(file, position) }, refCountOf(file, position)));
    const rank = usage.ranks[position] ?? 0;
    const isTopLevel =
      symbol.parent === NO_PARENT && symbol.name === symbol.qualifiedName && !hasFlag(symbol, "nested");
    if (rank > 0 && isTopLevel && symbol.kind !== "module") topSymbols.push({ name: symbol.name, rank });
  }
  return {
    path: file.path,
    language: file.language,
    version: file.version,
    lines: outline.lines,
    bytes: encode(lines),
    lineCount: lines.length,
    leaders: topSymbols.sort((a, b) => b.rank - a.rank).slice(0, TOP_SYMBOL_COUNT),
  };
}

export function encode(lines: readonly string[]): Uint8Array {
  return encoder.encode(`${lines.join("\n")}\n`);
}
