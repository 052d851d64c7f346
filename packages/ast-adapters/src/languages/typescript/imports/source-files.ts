import type { ProjectModule, ProjectView } from "@arch-index/model";
import { joinPath } from "../../../kit/folders.js";
import { firstOf } from "./project-files.js";

/** For each ending that an import can write: TypeScript's files, JavaScript's, and the declarations beside those. */
const ENDINGS: Readonly<Record<string, { typed: string[]; plain: string[]; declared: string }>> = {
  "": { typed: [".ts", ".tsx"], plain: [".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts", ".vue"], declared: ".d.ts" },
  ".js": { typed: [".ts", ".tsx"], plain: [".js", ".jsx"], declared: ".d.ts" },
  ".jsx": { typed: [".tsx"], plain: [".jsx"], declared: ".d.ts" },
  ".mjs": { typed: [".mts"], plain: [".mjs"], declared: ".d.mts" },
  ".cjs": { typed: [".cts"], plain: [".cjs"], declared: ".d.cts" },
};

type Sources = ProjectView["sources"];

/** The file that a path names, with or without its extension. */
export function fileAt(sources: Sources, path: string): ProjectModule | undefined {
  const ending = /\.(?:jsx?|[cm]js)$/.exec(path)?.[0];
  if (ending === undefined) return sources.has(path) ? { paths: [path] } : withEnding(sources, path, "");
  return withEnding(sources, path.slice(0, -ending.length), ending) ?? withEnding(sources, path, "");
}

export function indexAt(sources: Sources, folder: string): ProjectModule | undefined {
  return withEnding(sources, joinPath(folder, "index"), "");
}

function withEnding(sources: Sources, stem: string, ending: string): ProjectModule | undefined {
  const { typed = [], plain = [], declared = "" } = ENDINGS[ending] ?? {};
  const existing = (extension: string): string | undefined =>
    sources.has(stem + extension) ? stem + extension : undefined;
  const source = firstOf(typed, existing);
  const paths = source ? [source] : [firstOf(plain, existing), existing(declared)].filter((path) => path !== undefined);
  return paths.length > 0 ? { paths } : undefined;
}
