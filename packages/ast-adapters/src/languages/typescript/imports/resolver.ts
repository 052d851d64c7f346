import { isBuiltin } from "node:module";
import type { ModuleAnswer, ModuleResolver, ProjectModule, ProjectView } from "@arch-index/model";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { Aliases } from "./aliases.js";
import { filesIn } from "./module-sets.js";
import { Packages, splitRequest } from "./packages.js";
import { PLATFORM_SUFFIXES, withPlatformFiles } from "./platform-files.js";
import { firstOf } from "./project-files.js";
import { decodeRequest } from "./requests.js";
import { fileAt } from "./source-files.js";
import { Tsconfigs } from "./tsconfigs.js";

const RELATIVE = /^\.\.?(?:\/|$)/;
/** A scheme such as `node:`, or a bundler's loader or query, which gives something other than the file's exports. */
const FOREIGN = /^\0|^[a-z][\w+.-]*:|[!?]/i;
const ASSET =
  /\.(?:json5?|jsonc|s?css|sass|less|styl|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|wav|ogg|webm|pdf|html?|mdx?|txt|csv|xml|ya?ml|toml|graphql|gql|glsl|wgsl|wasm|node)$/i;

/** Resolves as TypeScript and bundlers do, but to the project's sources instead of to built or installed files. */
export function createResolver(project: ProjectView): ModuleResolver {
  const { sources } = project;
  const packages: Packages = new Packages(project, (folder, built) => tsconfigs.sourcesOf(folder, built));
  const tsconfigs = new Tsconfigs(project, packages);
  const aliases = new Aliases(project, packages);
  const platforms = packages.isDependency("react-native") || packages.isDependency("expo") ? PLATFORM_SUFFIXES : [];

  function moduleAt(path: string, from: string, isFolder = false): ProjectModule | undefined {
    const plain = (isFolder ? undefined : fileAt(sources, path)) ?? packages.main(path);
    const suffixes = [...tsconfigs.moduleSuffixes(from), ...platforms];
    return withPlatformFiles(sources, isFolder ? joinPath(path, "index") : path, suffixes, plain);
  }

  function resolveRelative(request: string, from: string): ModuleAnswer {
    const path = joinPath(from, request);
    const isFolder = /(?:^|\/)\.{0,2}$/.test(request);
    const found =
      moduleAt(path, from, isFolder) ??
      firstOf(tsconfigs.inOtherRoots(path, from), (other) => moduleAt(other, from, isFolder));
    return found ?? (/^\.\.(?:\/|$)|(?:^|\/)node_modules\//.test(path) ? "external" : "unresolved");
  }

  function resolvePackage(request: string, from: string): ModuleAnswer | undefined {
    if (isBuiltin(request)) return "external";
    const { name, subpath } = splitRequest(request);
    const [found, tied] = packages.named(name, from);
    if (found === undefined) return packages.isDependency(name) ? "external" : undefined;
    return (
      (tied === undefined && packages.fitsVersion(found, name, from) && packages.entry(found, subpath)) || "unresolved"
    );
  }

  function resolvePrivate(request: string, from: string): ModuleAnswer | undefined {
    const { folder = "", targets = [] } = packages.privateImport(request, from) ?? {};
    const files = targets.filter((target) => RELATIVE.test(target));
    if (files.length > 0) return packages.sourceOf(folder, files);
    return firstOf(targets, (target) => resolvePackage(target, folder) ?? "external");
  }

  /** Aliases that lead to different modules, as a bundler's and a test runner's may, leave the request unresolved. */
  function resolveAlias(request: string, from: string): ModuleAnswer | undefined {
    const answers = aliases
      .targetsOf(request, from)
      .flatMap(
        (target) => moduleAt(target.path, from) || (target.request && resolvePackage(target.request, from)) || [],
      );
    return new Set(answers.map((answer) => JSON.stringify(answer))).size > 1 ? "unresolved" : answers[0];
  }

  function resolveBare(request: string, from: string): ModuleAnswer {
    const { candidates, claimed } = tsconfigs.aliased(request, from);
    const mapped = firstOf(candidates, (path) => moduleAt(path, from));
    if (mapped) return mapped;
    const named = request.startsWith("#") ? resolvePrivate(request, from) : resolvePackage(request, from);
    if (typeof named === "object") return named;
    const aliased = resolveAlias(request, from);
    // An alias that replaces a dependency is often a stand-in for tests, so neither of the two is certain.
    if (named === "external")
      return typeof aliased === "object" || (claimed && !isBuiltin(request)) ? "unresolved" : named;
    return aliased ?? firstOf(svelteLibrary(request, from), (path) => moduleAt(path, from)) ?? "unresolved";
  }

  /** The folders that the start of a glob may mean. One that starts with `/` starts at its package. */
  function placesOf(start: string, from: string): string[] {
    if (RELATIVE.test(start)) return [joinPath(from, start)];
    if (start.startsWith("/")) return ancestorsOf(from).map((folder) => joinPath(folder, start));
    const aliased = aliases.targetsOf(start, from).map(({ path }) => path);
    return [...tsconfigs.aliased(start, from).candidates, ...aliased, ...svelteLibrary(start, from)];
  }

  return {
    resolve(request, importer) {
      const from = parentOf(importer);
      const set = decodeRequest("modules", request);
      if (set) return { paths: filesIn(set, sources, (it) => placesOf(it, from)).filter((it) => it !== importer) };
      if (FOREIGN.test(request)) return "external";
      const answer = (RELATIVE.test(request) ? resolveRelative : resolveBare)(request, from);
      return answer === "unresolved" && ASSET.test(request) ? "external" : answer;
    },
  };
}

/** SvelteKit defines `$lib` in a tsconfig that it generates, and that git ignores. */
function svelteLibrary(request: string, from: string): string[] {
  if (!/^\$lib(?:\/|$)/.test(request)) return [];
  return ancestorsOf(from).map((folder) => joinPath(folder, `src/${request.slice(1)}`));
}
