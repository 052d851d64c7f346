import { type Dependencies, type FolderDependency, plural, printable } from "@arch-index/model";

const SHOWN_STEPS = 8;

export function dependencyLines({ folders, cycles }: Dependencies): string[] {
  const lines = folders.map(folderLine);
  if (lines.length === 0) lines.push("no folder imports from another");
  return lines.concat(cycles.length > 0 ? cycles.map(cycleLine) : "no import cycles");
}

export function folderLine({ from, to, imports }: FolderDependency): string {
  return `${shown(from)} -> ${shown(to)} ${plural(imports, "import")}`;
}

export function cycleLine({ members, example }: Dependencies["cycles"][number]): string {
  const steps = example.length > SHOWN_STEPS ? [...example.slice(0, SHOWN_STEPS), "…"] : example;
  const prefix = example.length > members.length ? "cycle of" : "cycles among";
  return `${prefix} ${plural(members.length, "file")}: ${steps.map(printable).join(" -> ")}`;
}

function shown(folder: string): string {
  return printable(folder || "./");
}
