import type { ProjectView } from "@arch-index/model";
import picomatch from "picomatch";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { asObject, asStrings, readJson } from "./project-files.js";

/** The value of the top-level key `packages`: the rest of its line, and all lines up to the next key. */
const PNPM_PACKAGES = /^["']?packages["']?:(.*(?:\n(?![\w"']).*)*)/m;
const YAML_ITEM = /#.*|"([^"\n]*)"|'([^'\n]*)'|([^\s,[\]"'-][^\s,\]]*)/g;

/** Returns a test for whether a workspace of npm, Yarn, Bun, pnpm or Lerna lists the package in a folder. */
export function workspaceMembership(files: ProjectView["projectFiles"]): (folder: string) => boolean {
  const byRoot = new Map<string, (folder: string) => boolean>();
  return (folder) =>
    ancestorsOf(parentOf(folder)).some((root) => {
      const isListed = byRoot.get(root) ?? matcherOf(globsIn(files, root));
      byRoot.set(root, isListed);
      return isListed(root === "" ? folder : folder.slice(root.length + 1));
    });
}

function globsIn(files: ProjectView["projectFiles"], root: string): string[] {
  const textOf = (name: string): string => files.get(joinPath(root, name)) ?? "";
  const { workspaces } = readJson(textOf("package.json"));
  const items = PNPM_PACKAGES.exec(textOf("pnpm-workspace.yaml"))?.[1]?.matchAll(YAML_ITEM) ?? [];
  return [
    ...asStrings(asObject(workspaces).packages ?? workspaces),
    ...asStrings(readJson(textOf("lerna.json")).packages),
    ...Array.from(items, ([, double, single, plain]) => double ?? single ?? plain ?? ""),
  ];
}

function matcherOf(globs: readonly string[]): (folder: string) => boolean {
  const listed = (isNegated: boolean): string[] =>
    globs.flatMap((glob) => (glob.startsWith("!") === isNegated && joinPath("", glob.replace(/^!/, ""))) || []);
  return picomatch(listed(false), { ignore: listed(true) });
}
