import { type DepsAnswer, plural, printable } from "@arch-index/model";
import { cycleLine, folderLine } from "../dependency-lines.js";
import { layOutDiagram } from "../diagrams/diagram.js";
import { dotLines, mermaidLines } from "../diagrams/syntaxes.js";

export const DEPS_FORMATS = ["text", "mermaid", "dot"] as const;

export type DepsFormat = (typeof DEPS_FORMATS)[number];

/** If a folder has more imports than this, they are summed up by folder instead of being listed by file. */
const MAX_LISTED = 200;

/** With `cyclesOnly`, the text lists the cycles and not the imports that make them. */
export function formatDeps(answer: DepsAnswer, format: DepsFormat = "text", cyclesOnly = false): string {
  if (format !== "text") return (format === "dot" ? dotLines : mermaidLines)(layOutDiagram(answer)).join("\n");
  const { path, files, folders, cycles } = answer;
  const cycleLines = cycles.length > 0 ? cycles.map(cycleLine) : ["no import cycles"];
  if (cyclesOnly) return cycleLines.join("\n");
  const isFile = path !== "" && !path.endsWith("/");
  const edges =
    isFile || files.length <= MAX_LISTED
      ? files.map(({ from, to }) => `${printable(from)} -> ${printable(to)}`)
      : [...folders.map(folderLine), `… ${plural(files.length, "import")} between files; give a path, or ask for JSON`];
  return (edges.length > 0 ? edges : ["no imports"]).concat(cycleLines).join("\n");
}
