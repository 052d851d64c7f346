import type { ProjectModule, ProjectView } from "@arch-index/model";
import { joinPath } from "../../../kit/folders.js";
import { fileAt } from "./source-files.js";

/** What React Native's bundlers put before the extension of a file that is for one platform. */
export const PLATFORM_SUFFIXES = [".native", ".ios", ".android", ".web"];

/** `plain` together with the files that replace it on some platform. An import means each of them in some build. */
export function withPlatformFiles(
  sources: ProjectView["sources"],
  path: string,
  suffixes: readonly string[],
  plain: ProjectModule | undefined,
): ProjectModule | undefined {
  if (suffixes.length === 0) return plain;
  const variantsOf = (stem: string): string[] => suffixes.flatMap((it) => fileAt(sources, stem + it)?.paths ?? []);
  const beside = variantsOf(path.replace(/\.jsx?$/, ""));
  const variants = beside.length > 0 || fileAt(sources, path) ? beside : variantsOf(joinPath(path, "index"));
  return variants.length === 0 ? plain : { paths: [...new Set([...(plain?.paths ?? []), ...variants])] };
}
