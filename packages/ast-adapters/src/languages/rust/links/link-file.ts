import { BOUND, FILE_SCOPE, type Meaning, REACH, type Ref, STAR } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import type { ModuleDeclaration } from "../modules/requests.js";
import type { RustSymbols } from "../symbols.js";
import { type Item, matchAttribute, withoutWrappers } from "../syntax/items.js";
import { hasMacroUse, pathAttributes, proceduralName } from "./attributes.js";
import { linkImpl, linkItem, spacesOf, visitItems } from "./items.js";
import { type Module, RustScope } from "./scope.js";
import { MACRO, PREFIX, TYPE } from "./spaces.js";
import { THREAD_LOCAL } from "./standard-types.js";
import { linkMacroBody } from "./tokens.js";
import { type Import, isAncestorGlob, linkImport, readImports } from "./use-trees.js";

type Inside = ModuleDeclaration["inside"];

/** Binds what a file declares, and records what it uses. */
export function linkFile(items: readonly Item[], { code, positions }: RustSymbols, links: LinksBuilder): void {
  linkModule(items, new RustScope({ code, links, positions }, newModule(links, FILE_SCOPE, undefined)), []);
}

function newModule(links: LinksBuilder, position: number, parent: Module | undefined): Module {
  const ref = parent ? links.symbol(position) : links.file();
  return { ref, position, parent, declared: new Map(), dataTypes: new Map(), imported: new Set(), hasGlobs: false };
}

function linkModule(items: readonly Item[], scope: RustScope, inside: Inside): void {
  const { links, code } = scope;
  const imports = declareNames(items, scope);
  visitItems(items, scope, (item, macro) => {
    const position = scope.positions.get(item);
    for (const entry of imports.get(item) ?? []) bindImport(entry, item, scope);
    if (item.keyword === "impl") linkImpl(item, scope);
    else if (item.name === "_") linkItem(item, scope);
    if (position === undefined) return;

    let meaning: Meaning;
    if (item.keyword === "macro_rules") meaning = linkMacroRules(item, links.symbol(position), scope);
    else if (item.keyword === "mod") meaning = linkSubmodule(item, position, scope, inside);
    else meaning = linkItem(item, scope);
    if (macro === "thread_local" && meaning.is !== undefined) meaning = { is: links.wrap(THREAD_LOCAL, meaning.is) };
    const macroName = item.keyword === "fn" ? proceduralName(code, item) : undefined;
    links.describe(position, { spaces: macroName ? MACRO : spacesOf(item, code), reach: REACH.name, ...meaning });
    bind(item, macroName ?? item.name, links.symbol(position), scope);
  });
}

/** A module's names are visible before they are written, so they are noted first. Gives what each `use` imports. */
function declareNames(items: readonly Item[], scope: RustScope): Map<Item, Import[]> {
  const { module, code } = scope;
  const imports = new Map<Item, Import[]>();
  for (const item of withoutWrappers(items)) {
    const { keyword, name, node } = item;
    if (keyword === "extern") declareNames(item.children ?? [], scope);
    else if (keyword === "use" || keyword === "crate") imports.set(item, node ? readImports(node, scope) : []);
    else module.declared.set(name, (module.declared.get(name) ?? 0) | spacesOf(item, code));
    if (node && (keyword === "struct" || keyword === "enum")) module.dataTypes.set(name, node);
  }
  for (const { name } of [...imports.values()].flat()) {
    if (name === "*") module.hasGlobs = true;
    else module.imported.add(name);
  }
  return imports;
}

function bind(item: Item, name: string, value: Ref, { links, module }: RustScope): void {
  if (name !== "_") links.bind(module.position, name, value, item.isPublic ? 0 : BOUND.unstarred);
}

function bindImport(entry: Import, item: Item, scope: RustScope): void {
  const { links, module, code } = scope;
  const isCrate = item.keyword === "crate";
  const target = isCrate
    ? scope.request("extern crate", entry.path.name, entry.name, hasMacroUse(code, item))
    : linkImport(entry, scope);
  if (isCrate) links.import(target);
  const privacy = (item.isPublic ? 0 : STAR.unstarred) | (isAncestorGlob(entry) ? STAR.inside : 0);
  if (entry.name === "*") links.star(module.position, target, false, privacy);
  else bind(item, entry.name, target, scope);
}

function linkSubmodule(item: Item, position: number, scope: RustScope, inside: Inside): Meaning {
  const { links, code } = scope;
  const { name, children } = item;
  const { paths, byName } = pathAttributes(code, item);
  const isHidden = !item.isPublic && scope.module.imported.has(name);
  const spaces = isHidden ? PREFIX : TYPE | PREFIX;
  const macroUse = hasMacroUse(code, item);
  if (!children) {
    return { spaces, is: links.import(scope.request("mod", { name, inside, paths, byName, macroUse })) };
  }
  const inner = scope.nested(newModule(links, position, scope.module));
  linkModule(children, inner, [...inside, { name, folder: paths[0] ?? name }]);
  for (const child of macroUse ? withoutWrappers(children) : []) {
    const macro = child.keyword === "macro_rules" ? inner.find(child.name, MACRO) : undefined;
    if (macro === undefined) continue;
    scope.declare(child.name, macro, MACRO);
    bind(child, child.name, macro, scope);
  }
  return { spaces };
}

function linkMacroRules(item: Item, macro: Ref, scope: RustScope): Meaning {
  const { links, code } = scope;
  const earlier = scope.find(item.name, MACRO);
  // A second definition replaces the first, unless `cfg` chooses between them.
  const isVariant = earlier !== undefined && matchAttribute(code, item, /^#\[cfg\b/) !== undefined;
  scope.declare(item.name, isVariant ? links.either(earlier, macro) : macro, MACRO);
  if (matchAttribute(code, item, /\bmacro_export\b/)) {
    links.extend({ target: scope.request("crate"), members: [[item.name, macro, 0]], bases: [] });
  }
  linkMacroBody({ start: item.headEnd, end: item.end }, scope);
  return {};
}
