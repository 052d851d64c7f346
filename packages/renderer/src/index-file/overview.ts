import { compareText, isAuxiliary, plural, printable, truncate } from "@arch-index/model";
import { type Folder, folderPointer } from "./tree.js";

/** With the lines before it, the overview stays within the first 150 lines and 12 KB. */
const MAX_FOLDERS = 60;
const MAX_BYTES = 9000;
const AUXILIARY_DISCOUNT = 10;
const NAME_LIMIT = 40;
/** The widest that a pointer gets, so that the choice of folders does not depend on where they end up. */
const FAR_LINE = 10_000_000;

/** The largest folders that fit, each with its parents, in the order of their paths. */
export function chooseOverview(root: Folder): Folder[] {
  const chosen: Folder[] = [];
  const candidates = [root];
  let bytes = 0;
  while (chosen.length < MAX_FOLDERS) {
    const folder = takeHeaviest(candidates);
    if (!folder) break;
    for (const child of folder.folders) if (child.files > 0) candidates.push(child);
    // A folder that only holds another says nothing that the other does not.
    if (folder.files === 0 || folder.folders.some((child) => child.files === folder.files)) continue;
    bytes += new TextEncoder().encode(overviewLine(folder, FAR_LINE)).length + 1;
    if (bytes > MAX_BYTES) break;
    chosen.push(folder);
  }
  return chosen.sort((a, b) => compareText(a.path, b.path));
}

export function overviewLine(folder: Folder, firstRow: number): string {
  const size = `${plural(folder.files, "file")}, ${plural(folder.lines, "line")}`;
  const names = folder.leaders.map(({ name }) => code(truncate(name, NAME_LIMIT))).join(", ");
  return `- ${code(folder.path || "./")} ${size} ${folderPointer(folder, firstRow)}${names && `: ${names}`}`;
}

function takeHeaviest(folders: Folder[]): Folder | undefined {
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
