import { compareText, printable, type SkippedFile } from "@arch-index/model";
import { type FileBlock, type RankedSymbol, TOP_SYMBOL_COUNT } from "./file-block.js";

export interface Folder {
  /** Ends with `/`. The root is `""`. */
  readonly path: string;
  readonly folders: Folder[];
  /** The index of the folder's own row in the Tree. `lastRow` is that of the last entry inside it. */
  readonly firstRow: number;
  lastRow: number;
  files: number;
  lines: number;
  readonly topSymbols: RankedSymbol[];
}

type Row = Folder | FileBlock | SkippedFile;

/** One row for each folder and file, in the order of their paths, which keeps each folder's contents together. */
export function layOutTree(
  blocks: readonly FileBlock[],
  skipped: readonly SkippedFile[],
): { root: Folder; rows: Row[] } {
  const rows: Row[] = [];
  const root = createFolder("", 0);
  const open = [root];
  let current = root;
  const close = (): void => {
    const closed = open.pop() ?? root;
    current = open.at(-1) ?? root;
    closed.lastRow = rows.length - 1;
    if (closed !== root) addTo(current, closed.files, closed.lines, closed.topSymbols);
  };

  const entries = skipped.length > 0 ? [...blocks, ...skipped].sort((a, b) => compareText(a.path, b.path)) : blocks;
  for (const entry of entries) {
    const { path } = entry;
    while (!path.startsWith(current.path)) close();
    for (let end = path.indexOf("/", current.path.length); end !== -1; end = path.indexOf("/", end + 1)) {
      const folder = createFolder(path.slice(0, end + 1), rows.length);
      current.folders.push(folder);
      rows.push(folder);
      open.push(folder);
      current = folder;
    }
    rows.push(entry);
    if ("lines" in entry) addTo(current, 1, entry.lines, entry.leaders);
  }
  while (open.length > 0) close();
  return { root, rows };
}

/** `firstRow` and `firstSymbol` are the lines of the index at which the rows and the first file's symbols start. */
export function treeLines(rows: readonly Row[], firstRow: number, firstSymbol: number): string[] {
  let next = firstSymbol;
  return rows.map((row) => {
    if ("reason" in row) return `${printable(row.path)} skipped: ${row.reason}`;
    if ("folders" in row) return `${printable(row.path)} ${count(row.files, "file")} ${folderPointer(row, firstRow)}`;
    const start = next;
    next += row.lineCount;
    return `${printable(row.path)} ${count(row.lines, "line")} ${pointer(start, next - 1)}`;
  });
}

export function pointer(first: number, last: number): string {
  return `@${first}-${last}`;
}

export function folderPointer(folder: Folder, firstRow: number): string {
  return pointer(firstRow + folder.firstRow, firstRow + folder.lastRow);
}

/** Unlike `plural`, this writes no thousands separators, so that a program can read the number. */
function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function createFolder(path: string, firstRow: number): Folder {
  return { path, folders: [], firstRow, lastRow: firstRow, files: 0, lines: 0, topSymbols: [] };
}

function addTo(folder: Folder, files: number, lines: number, candidates: readonly RankedSymbol[]): void {
  folder.files += files;
  folder.lines += lines;
  const { topSymbols } = folder;
  for (const candidate of candidates) {
    if (candidate.rank <= (topSymbols[TOP_SYMBOL_COUNT - 1]?.rank ?? 0)) break;
    const sameName = topSymbols.findIndex(({ name }) => name === candidate.name);
    if (candidate.rank <= (topSymbols[sameName]?.rank ?? 0)) continue;
    if (sameName !== -1) topSymbols.splice(sameName, 1);
    topSymbols.push(candidate);
    topSymbols.sort((a, b) => b.rank - a.rank).splice(TOP_SYMBOL_COUNT);
  }
}
