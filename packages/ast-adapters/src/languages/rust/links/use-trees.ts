import type { Ref, Spaces } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { isCapitalized } from "../syntax/characters.js";
import type { RustScope } from "./scope.js";
import { IMPORTABLE, MACRO, PREFIX, QUALIFIER } from "./spaces.js";

const PATH_KEYWORDS = new Set(["self", "super", "crate"]);

/** A name in a `use`. The imports of one group share the segments before it. */
interface Segment {
  readonly name: string;
  readonly start: number;
  readonly before: Segment | undefined;
  /** It names a crate whatever is in scope, as after a leading `::`. */
  readonly isCrate: boolean;
  ref?: Ref;
}

/** One leaf of a `use`, or an `extern crate`. */
export interface Import {
  /** The name that it binds, or `*`. */
  readonly name: string;
  readonly path: Segment;
  /** The path can only name a module or a type, as in `a::{self}` and `a::*`. */
  readonly isQualifier: boolean;
}

export function readImports(declaration: SyntaxNode, scope: RustScope): Import[] {
  const imports: Import[] = [];
  const readPath = (node: SyntaxNode, before: Segment | undefined): Segment => {
    const path = node.get("path");
    const last = node.children.at(-1) ?? node;
    const isCrate = declaration.type === "extern_crate_declaration" || (!path && last !== node);
    return { name: scope.nameOf(last), start: last.start, before: path ? readPath(path, before) : before, isCrate };
  };
  const add = (path: Segment, alias: SyntaxNode | undefined): void => {
    const own = path.name === "self" && path.before ? path.before : path;
    imports.push({ name: alias ? scope.nameOf(alias) : own.name, path: own, isQualifier: own !== path });
  };
  const readTree = (node: SyntaxNode, before: Segment | undefined): void => {
    const first = node.children[0];
    const path = first?.named && node.type !== "use_list" ? readPath(first, before) : before;
    if (node.type === "use_list") {
      for (const child of node.children) if (child.named && child.type !== "ERROR") readTree(child, before);
    } else if (node.type === "scoped_use_list") readTree(node.children.at(-1) ?? node, path);
    else if (node.type === "use_wildcard" && path) imports.push({ name: "*", path, isQualifier: true });
    else if (node.type === "use_as_clause" && path) add(path, node.get("alias"));
    else add(readPath(node, before), undefined);
  };
  const argument = declaration.get("argument");
  const crate = declaration.get("name");
  if (argument) readTree(argument, undefined);
  else if (crate) add(readPath(crate, undefined), declaration.get("alias"));
  return imports;
}

/** Records the names of an import, and gives what it binds. */
export function linkImport({ name, path, isQualifier }: Import, scope: RustScope): Ref {
  const { links } = scope;
  const linkHead = (head: Segment, spaces: Spaces): Ref => {
    const { declared, imported, hasGlobs } = scope.module;
    // Neither `use log::log` nor `use log::*` can supply its own first name.
    const mayBeGlobbed = hasGlobs && (name !== "*" || isCapitalized(head.name));
    const isInScope =
      PATH_KEYWORDS.has(head.name) ||
      ((declared.get(head.name) ?? 0) & spaces) !== 0 ||
      (head.name !== name && (imported.has(head.name) || mayBeGlobbed)) ||
      scope.isLocal(head.name) ||
      (head === path && scope.find(head.name, MACRO) !== undefined);
    if (head.isCrate || !isInScope) return scope.absolute(head.name, head.start);
    return scope.resolve(head.name, spaces, head.start);
  };
  const linkQualifier = (segment: Segment): Ref => {
    segment.ref ??= segment.before
      ? scope.member(linkQualifier(segment.before), segment.name, QUALIFIER, segment.start)
      : linkHead(segment, QUALIFIER);
    return segment.ref;
  };

  if (isQualifier || !path.before || path.name === "super") {
    return links.import(isQualifier || path.before ? linkQualifier(path) : linkHead(path, IMPORTABLE | PREFIX));
  }
  const owner = linkQualifier(path.before);
  links.import(scope.member(owner, path.name, IMPORTABLE, path.start));
  return links.member(owner, path.name, IMPORTABLE | PREFIX);
}

/** Whether a glob imports from a module around it, whose private names it can see. */
export function isAncestorGlob({ path }: Import): boolean {
  return path.name === "super" || path.name === "crate";
}
