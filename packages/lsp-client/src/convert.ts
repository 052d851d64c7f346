import { compareText } from "@arch-index/model";
import * as lsp from "vscode-languageserver-protocol";
import type { Paths } from "./paths.js";
import type { Diagnostic, DocumentSymbol, Location, Position, SymbolLocation } from "./results.js";

const KINDS = new Map<number, string>(
  Object.entries(lsp.SymbolKind).map(([name, kind]) => [kind, name.replace(/\B[A-Z]/g, "-$&").toLowerCase()]),
);
const SEVERITIES = ["error", "warning", "information", "hint"] as const;

export function toProtocolPosition({ line, column }: Position): lsp.Position {
  return { line: line - 1, character: column };
}

export function toLocation(path: string, range: lsp.Range): Location {
  if (!lsp.Range.is(range)) throw new TypeError("a range is malformed");
  const { start, end } = range;
  return { path, line: start.line + 1, column: start.character, endLine: end.line + 1, endColumn: end.character };
}

/** Sorts the locations and drops repeats, since a server repeats a use for each project or macro expansion. */
export function toLocations(answer: lsp.Definition | lsp.LocationLink[] | null, paths: Paths): Location[] {
  const unique = new Map<string, Location>();
  for (const item of [answer ?? []].flat()) {
    const [uri, range] = "targetUri" in item ? [item.targetUri, item.targetSelectionRange] : [item.uri, item.range];
    const path = paths.fromUri(uri);
    if (path !== undefined) unique.set(`${range.start.line}:${range.start.character}:${path}`, toLocation(path, range));
  }
  return [...unique.values()].sort((a, b) => compareText(a.path, b.path) || comparePositions(a, b));
}

export function toDocumentSymbols(
  answer: readonly (lsp.DocumentSymbol | lsp.SymbolInformation)[] | null,
  path: string,
  text: string,
): DocumentSymbol[] {
  const flat = (answer ?? []).filter((symbol) => "location" in symbol);
  if (flat.length > 0) return nestByRange(flat, path, text.split(/\r\n?|\n/));
  return (answer ?? [])
    .filter((symbol): symbol is lsp.DocumentSymbol => !("location" in symbol))
    .map((symbol) => {
      const { line, column } = toLocation(path, symbol.selectionRange);
      const children = toDocumentSymbols(symbol.children ?? [], path, text);
      return { ...toSymbol(symbol, path, symbol.range), namePosition: { line, column }, children };
    })
    .sort((a, b) => comparePositions(a.location, b.location));
}

export function toSymbol(
  symbol: { name: string; kind: number; detail?: string; containerName?: string },
  path: string,
  range: lsp.Range,
): SymbolLocation {
  return {
    name: symbol.name,
    kind: KINDS.get(symbol.kind) ?? "unknown",
    detail: symbol.detail ?? symbol.containerName ?? "",
    location: toLocation(path, range),
  };
}

export function toMarkdown(hover: lsp.Hover | null): string | undefined {
  const parts = [hover?.contents ?? []].flat().map((part) => {
    if (typeof part === "string") return part;
    return "language" in part ? `\`\`\`${part.language}\n${part.value}\n\`\`\`` : part.value;
  });
  return parts.join("\n\n").trim() || undefined;
}

export function toDiagnostics(diagnostics: readonly lsp.Diagnostic[], path: string): Diagnostic[] {
  return diagnostics
    .map(({ range, severity, message, code }) => ({
      location: toLocation(path, range),
      severity: SEVERITIES[(severity ?? 1) - 1] ?? "error",
      message: typeof message === "string" ? message : message.value,
      code: code?.toString(),
    }))
    .sort((a, b) => comparePositions(a.location, b.location));
}

/** The older reply is a flat list that does not say where the names are. */
function nestByRange(flat: readonly lsp.SymbolInformation[], path: string, lines: readonly string[]): DocumentSymbol[] {
  const symbols = flat
    .map((symbol) => toSymbol(symbol, path, symbol.location.range))
    .sort((a, b) => comparePositions(a.location, b.location) || compareEnds(b.location, a.location));
  const top: DocumentSymbol[] = [];
  const open: { location: Location; children: DocumentSymbol[] }[] = [];
  for (const symbol of symbols) {
    const node = { ...symbol, namePosition: findName(symbol, lines), children: [] };
    open.length = open.findLastIndex((outer) => encloses(outer.location, symbol.location)) + 1;
    (open.at(-1)?.children ?? top).push(node);
    open.push(node);
  }
  return top;
}

function findName({ name, location }: SymbolLocation, lines: readonly string[]): Position {
  const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const word = new RegExp(`(?<![\\p{ID_Continue}@])${escaped}(?!\\p{ID_Continue})`, "gu");
  for (let line = location.line; line <= Math.min(location.endLine, lines.length); line++) {
    word.lastIndex = line === location.line ? location.column : 0;
    const match = word.exec(lines[line - 1] ?? "");
    if (match) return { line, column: match.index };
  }
  return { line: location.line, column: location.column };
}

/** Assumes that `outer` starts no later than `inner`. */
function encloses(outer: Location, inner: Location): boolean {
  const ends = compareEnds(outer, inner);
  return ends > 0 || (ends === 0 && comparePositions(outer, inner) < 0);
}

function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

function compareEnds(a: Location, b: Location): number {
  return a.endLine - b.endLine || a.endColumn - b.endColumn;
}
