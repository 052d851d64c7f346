import type { Ref, Spaces } from "@arch-index/model";
import type * as js from "oxc-parser";
import { componentName, isComponentPath } from "../components/names.js";
import { ANY_SPACE, VALUE } from "../spaces.js";
import { keyName, requiredModule } from "../syntax.js";
import type { Linker } from "./linker.js";

/** The name under which a module binds what `module.exports = …` or `export = …` replaces it with. */
export const WHOLE_MODULE = "export=";

export function importedModule(linker: Linker, request: string): Ref {
  // Vite's `./a?worker` runs the file, and gives none of its exports.
  const worker = /^(.*)\?(?:shared)?worker\b/.exec(request)?.[1];
  if (worker !== undefined) linker.links.import(linker.links.module(worker));
  return linker.links.import(linker.links.module(request));
}

/** What `require` gives for a module. */
export function wholeModule({ links }: Linker, module: Ref, spaces: Spaces = VALUE): Ref {
  return links.first(links.member(module, WHOLE_MODULE, spaces), module);
}

/** The default import of a CommonJS module is the whole of it. */
export function exportOf(linker: Linker, module: Ref, name: string, spaces: Spaces): Ref {
  const member = linker.links.member(module, name, spaces);
  if (name !== "default") return member;
  const found = linker.links.first(member, wholeModule(linker, module, spaces));
  const term = linker.links.termOf(module);
  if (term?.[0] !== "module" || !isComponentPath(term[1])) return found;
  // No module binds the empty name, so this applies only if the file is not found. It is then a possible use.
  const lost = linker.links.member(linker.links.member(module, "", spaces), componentName(term[1]), spaces);
  return linker.links.first(lost, found);
}

export function declareImports(linker: Linker, node: js.ImportDeclaration): void {
  const module = importedModule(linker, node.source.value);
  for (const specifier of node.specifiers) {
    if (specifier.type === "ImportNamespaceSpecifier") {
      linker.declare(specifier.local.name, ANY_SPACE).value = module;
      continue;
    }
    const written = specifier.type === "ImportSpecifier" ? specifier.imported : specifier.local;
    const name = specifier.type === "ImportSpecifier" ? (keyName(written) ?? "") : "default";
    const find = declareAlias(linker, specifier.local.name, (spaces) => exportOf(linker, module, name, spaces));
    linker.links.use(find(ANY_SPACE), written.start);
  }
}

/** Gives the names of `x = require("m")` their values ahead of time. Their uses are recorded where they stand. */
export function declareRequired(linker: Linker, target: js.Node, source: js.Node): void {
  const { links } = linker;
  if (source.type === "TSExternalModuleReference" && target.type === "Identifier") {
    const module = importedModule(linker, source.expression.value);
    declareAlias(linker, target.name, (spaces) => wholeModule(linker, module, spaces));
    return;
  }
  const request = requiredModule(source);
  if (request === undefined) return;
  const module = wholeModule(linker, links.module(request));
  const preset = (id: js.Node, value: Ref): void => {
    const local = id.type === "Identifier" ? linker.scope.find(id.name, VALUE) : undefined;
    if (!local || local.position !== undefined) return;
    local.value = value;
    local.named = true;
  };
  preset(target, module);
  for (const property of target.type === "ObjectPattern" ? target.properties : []) {
    const name = property.type === "Property" ? keyName(property.key, property.computed) : undefined;
    if (name !== undefined && property.value) preset(property.value, links.member(module, name, VALUE));
  }
}

/** Declares a name for something that is declared elsewhere, and returns a caching version of `find`. */
export function declareAlias(linker: Linker, name: string, find: (spaces: Spaces) => Ref): (spaces: Spaces) => Ref {
  const bySpaces: Ref[] = [];
  const local = linker.declare(name, ANY_SPACE);
  local.named = true;
  local.imported = (spaces) => {
    bySpaces[spaces] ??= find(spaces);
    return bySpaces[spaces];
  };
  return local.imported;
}
