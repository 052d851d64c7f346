import { compareText, isAuxiliary, plural, printable, truncate } from "@arch-index/model";
import { type Folder, folderPointer } from "./tree.js";

/** With the lines before it, the overview stays within the first 150 lines and 12 KB. */
const MAX_FOLDERS = 60;
const MAX_BYTES = 9000;
const AUXILIARY_DISCOUNT = 10;
const NAME_LIMIT = 40;
/** Lines are measured with this line number, so that the choice of folders does not depend on their positions. */
const WIDEST_LINE_NUMBER = 10_000_000;

/** The largest folders that fit, each with its parents, in the order of their paths. */
export function chooseOverview(root: Folder): Folder[] {
  const chosen: Folder[] = [];
  const candidates = [root];
  let bytes = 0;
  while (chosen.length < MAX_FOLDERS) {
    const folder = takeLargest(candidates);
    if (!folder) break;
    for (const child of folder.folders) if (child.files > 0) candidates.push(child);
    // A folder whose files all lie in one subfolder would only repeat that subfolder's line.
    if (folder.files === 0 || folder.folders.some((child) => child.files === folder.files)) continue;
    bytes += new TextEncoder().encode(overviewLine(folder, WIDEST_LINE_NUMBER)).length + 1;
    if (bytes > MAX_BYTES) break;
    chosen.push(folder);
  }
  return chosen.sort((a, b) => compareText(a.path, b.path));
}

export function overviewLine(folder: Folder, firstRow: number): string {
  const size = `${plural(folder.files, "file")}, ${plural(folder.lines, "line")}`;
  const names = folder.topSymbols.map(({ name }) => code(truncate(name, NAME_LIMIT))).join(", ");
  return `- ${code(folder.path || "./")} ${size} ${folderPointer(folder, firstRow)}${names && `: ${names}`}`;
}

function takeLargest(folders: Folder[]): Folder | undefined {
  let best = 0;
  let bestWeight = -1;
  for (const [at, folder] of folders.entries()) {
    if (folder.lines <= bestWeight) continue;
    const weight = isAuxiliary(folder.path) ? folder.lines / AUXILIARY_DISCOUNT : folder.lines;
    if (weight > bestWeight) [best, bestWeight] = [at, weight];
  }
  return folders.splice(best, 1)[0];
}

function code(text: string): string {
  return `\`${printable(text).replaceAll("`", "\\u0060")}\``;
}
