import { type FileInfo, printable, type RefCount, type SymbolInfo } from "@arch-index/model";

type ShownSymbolFields = Omit<SymbolInfo, "path" | "exported" | "refs">;

/** A symbol as one line that stands alone. `shownPath` is already printable. */
export function symbolLine(shownPath: string, symbol: ShownSymbolFields, refs: RefCount): string {
  return `${shownPath}:${symbolText(symbol, refs)}`;
}

export function infoLine(symbol: SymbolInfo): string {
  return symbolLine(printable(symbol.path), symbol, symbol.refs);
}

/** A symbol's line without its path, to be listed under its file's line. */
export function memberLine(symbol: SymbolInfo): string {
  return `  ${symbolText(symbol, symbol.refs)}`;
}

export function fileLine(shownPath: string, file: Omit<FileInfo, "path">): string {
  const marks = (file.partial ? " partial" : "") + (file.unresolved ? " unresolved" : "");
  return `${shownPath}:1-${Math.max(file.lines, 1)} file ${printable(file.language)}${marks}${docText(file.doc)}`;
}

function symbolText(symbol: ShownSymbolFields, refs: RefCount): string {
  const title = printable(symbol.qualifiedName + symbol.signature.slice(symbol.name.length));
  const entry = symbol.entry === undefined ? "" : ` [entry: ${printable(symbol.entry)}]`;
  return `${symbol.startLine}-${symbol.endLine} ${symbol.kind} ${title}${entry} ${refsText(refs)}${docText(symbol.doc)}`;
}

function refsText({ count, possible, source }: RefCount): string {
  return `refs${source === "lsp" ? "=" : "~"}${count}${possible > 0 ? `+${possible}?` : ""}`;
}

function docText(doc: string): string {
  return doc === "" ? "" : ` # ${printable(doc)}`;
}
