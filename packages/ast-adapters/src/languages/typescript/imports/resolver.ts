import { isBuiltin } from "node:module";
import type { ModuleAnswer, ModuleResolver, ProjectModule, ProjectView } from "@arch-index/model";
import { ancestorsOf, joinPath, parentOf } from "../../../kit/folders.js";
import { Packages, splitRequest } from "./packages.js";
import { firstOf } from "./project-files.js";
import { fileAt } from "./source-files.js";
import { Tsconfigs } from "./tsconfigs.js";

const RELATIVE = /^\.\.?(?:\/|$)/;
/** A scheme such as `node:`, or a bundler's loader or query, which gives something other than the file's exports. */
const FOREIGN = /^[a-z][\w+.-]*:|[!?]/i;
const ASSET =
  /\.(?:json5?|jsonc|s?css|sass|less|styl|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|wav|ogg|webm|pdf|html?|mdx?|txt|csv|xml|ya?ml|toml|graphql|gql|glsl|wgsl|wasm|node)$/i;
/** No package can have such a name, so it is an alias that only a bundler knows. */
const ALIAS = /^(?:[~$#/]|@\/|@$|src\/)/;

/** Resolves as TypeScript and bundlers do, but to the project's sources instead of to built or installed files. */
export function createResolver(project: ProjectView): ModuleResolver {
  const packages = new Packages(project);
  const tsconfigs = new Tsconfigs(project, packages);
  const moduleAt = (path: string): ProjectModule | undefined => fileAt(project.sources, path) ?? packages.main(path);

  function resolveRelative(request: string, folder: string): ModuleAnswer {
    const path = joinPath(folder, request);
    const found = /(?:^|\/)\.{0,2}$/.test(request) ? packages.main(path) : moduleAt(path);
    return found ?? (/^\.\.(?:\/|$)|(?:^|\/)node_modules\//.test(path) ? "external" : "unresolved");
  }

  function resolvePackage(request: string, folder: string): ModuleAnswer | undefined {
    if (isBuiltin(request)) return "external";
    const { name, subpath } = splitRequest(request);
    const [found, tied] = packages.named(name, folder);
    if (found === undefined) return undefined;
    return (tied === undefined && packages.entry(found, subpath)) || "unresolved";
  }

  function resolvePrivate(request: string, from: string): ModuleAnswer | undefined {
    const { folder = "", targets = [] } = packages.privateImport(request, from) ?? {};
    const files = targets.filter((target) => RELATIVE.test(target));
    if (files.length > 0) return packages.sourceOf(folder, files);
    return firstOf(targets, (target) => resolvePackage(target, folder) ?? "external");
  }

  /** SvelteKit defines `$lib` in a tsconfig that it generates, and that git ignores. */
  function resolveSvelteLibrary(request: string, from: string): ProjectModule | undefined {
    if (!/^\$lib(?:\/|$)/.test(request)) return undefined;
    return firstOf(ancestorsOf(from), (folder) => moduleAt(joinPath(folder, `src/${request.slice(1)}`)));
  }

  function resolveBare(request: string, folder: string): ModuleAnswer {
    const { candidates, claimed } = tsconfigs.aliased(request, folder);
    return (
      firstOf(candidates, moduleAt) ??
      resolveSvelteLibrary(request, folder) ??
      (request.startsWith("#") ? resolvePrivate(request, folder) : resolvePackage(request, folder)) ??
      (claimed || ALIAS.test(request) ? "unresolved" : "external")
    );
  }

  return {
    resolve(request, from) {
      if (FOREIGN.test(request)) return "external";
      const answer = (RELATIVE.test(request) ? resolveRelative : resolveBare)(request, parentOf(from));
      return answer === "unresolved" && ASSET.test(request) ? "external" : answer;
    },
  };
}
