import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build/workspace.mjs";

/** What the last release offered, as `npm run pin-release` wrote it. */
export const PINNED = join(ROOT, "test/released");

export interface PublishedPackage {
  readonly name: string;
  readonly folder: string;
  readonly exports?: Readonly<Record<string, string>>;
  readonly bin?: Readonly<Record<string, string>>;
  readonly publishConfig?: { readonly exports?: object };
}

export function packagesOf(checkout: string): PublishedPackage[] {
  return ["packages", "apps"]
    .flatMap((group) => readdirSync(join(checkout, group)).map((name) => join(checkout, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .sort()
    .map((folder) => ({ ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder }));
}

/** Whether other programs may rely on this entry of a package's `exports`. */
export function isPublic(subpath: string): boolean {
  return subpath !== "./internal";
}

/** The source of each module that can be imported with types, by the name of the file that pins it. */
export function typedEntriesOf(checkout: string): Map<string, string> {
  const entries = new Map<string, string>();
  for (const { name, folder, exports = {} } of packagesOf(checkout)) {
    for (const [subpath, file] of Object.entries(exports)) {
      const pinned = `${name.replace(/^@.*\//, "")}${subpath.slice(1).replaceAll("/", ".")}.d.ts`;
      if (isPublic(subpath) && file.endsWith(".ts")) entries.set(pinned, join(folder, file));
    }
  }
  return entries;
}
