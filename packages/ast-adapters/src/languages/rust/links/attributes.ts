import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { Span } from "../../../kit/source.js";
import { matchAt } from "../../../kit/text.js";
import { words } from "../../../kit/words.js";
import type { ModuleDeclaration } from "../modules/requests.js";
import { skipSpace } from "../syntax/characters.js";
import type { Code } from "../syntax/code.js";
import { type Item, matchAttribute } from "../syntax/items.js";
import type { RustScope } from "./scope.js";
import { MACRO, QUALIFIER, VALUE } from "./spaces.js";
import { linkMacroCall } from "./tokens.js";

const BUILT_IN =
  words(`cfg cfg_attr derive doc allow warn deny expect inline must_use repr test track_caller path cold deprecated
    macro_use macro_export non_exhaustive should_panic ignore no_mangle Clone Copy Debug Default Eq Hash Ord PartialEq
    PartialOrd`);
const ATTRIBUTE_PATH = /[\w:]+/y;
const ARGUMENT = /([\w:]+)\s*([(=])?/y;
const TYPED_NAME = /\b[a-z_]\w*(?=\s*:(?!:))/g;
const MAX_DEPTH = 8;
const DERIVE_LIST = /\bderive\s*\(([^()]*)/dg;

/** Records the attribute macros and derives on an item, and the code in their arguments. */
export function linkAttributes(item: Item, scope: RustScope): void {
  const { text } = scope.code;
  for (const { start, end } of item.attributes) {
    const from = skipSpace(text, text.indexOf("[", start) + 1);
    const macro = linkMacroPath(matchAt(ATTRIBUTE_PATH, text, from)?.[0] ?? "", from, scope);
    // The attributes of a type mostly configure its derives.
    if (item.keyword === "fn") scope.links.decorate(scope.positions.get(item), from, macro);
    for (const { 1: list = "", indices } of text.slice(start, end).matchAll(DERIVE_LIST)) {
      const listStart = start + (indices?.[1]?.[0] ?? 0);
      for (const { 0: path, index } of list.matchAll(/[\w:]+/g)) linkMacroPath(path, listStart + index, scope);
    }
    linkArguments({ start, end }, item.keyword === "fn" ? { start: item.headEnd, end: item.body } : item, scope);
  }
}

/**
 * Links the code in an attribute, such as `parse` in `#[arg(long, value_parser = parse)]`. A lone word or a key is the
 * macro's own option. The macro may put the code where the fields or parameters of `owner` are variables.
 */
export function linkArguments(attribute: Span, owner: Span, outer: RustScope): void {
  const { text, brackets } = outer.code;
  let scope: RustScope | undefined;
  const link = (start: number, end: number): void => {
    if (!scope) {
      scope = outer.nested();
      for (const [name] of text.slice(owner.start, owner.end).matchAll(TYPED_NAME)) scope.declare(name, UNKNOWN, VALUE);
    }
    linkMacroCall({ start, end }, scope);
  };
  const readList = (open: number, depth: number): void => {
    const close = brackets.innerEnd(open);
    for (let at = skipSpace(text, open + 1), end = at; at < close; at = end = skipSpace(text, end + 1)) {
      while (end < close && text[end] !== ",") end = brackets.end(end) || end + 1;
      const [whole = "", key = "", mark] = matchAt(ARGUMENT, text, at) ?? [];
      const after = at + whole.length;
      if (BUILT_IN.has(key) && key !== "cfg_attr" && depth === 0) continue;
      if (mark === "=" && text[skipSpace(text, after)] !== '"') link(after, end);
      else if (depth > 0 && mark !== "=" && /^[A-Z]|::/.test(key)) link(at, end);
      else if (mark === "(" && depth < MAX_DEPTH) readList(after - 1, key === "cfg_attr" ? depth : depth + 1);
    }
  };
  const open = text.indexOf("[", attribute.start);
  if (open !== -1 && brackets.end(open) > 0) readList(open, 0);
}

export function linkMacroPath(path: string, offset: number, scope: RustScope): Ref {
  const [head, ...rest] = path.split("::").filter(Boolean);
  if (head === undefined || BUILT_IN.has(path)) return EXTERNAL;
  let ref = scope.resolve(head, rest.length > 0 ? QUALIFIER : MACRO, offset);
  for (const [at, name] of rest.entries())
    ref = scope.member(ref, name, at < rest.length - 1 ? QUALIFIER : MACRO, offset);
  return ref;
}

/** The name by which a function is called as a procedural macro, if it is one. */
export function proceduralName(code: Code, item: Item): string | undefined {
  const match = matchAttribute(code, item, /^#\[proc_macro(?:_attribute|_derive\(\s*(\w+))?\b/);
  return match && (match[1] ?? item.name);
}

export function hasMacroUse(code: Code, item: Item): boolean {
  return matchAttribute(code, item, /^#\[(?:cfg_attr\(.*)?\bmacro_use\b/s) !== undefined;
}

/** What a module's `#[path]` attributes say of its file. */
export function pathAttributes({ source }: Code, item: Item): Pick<ModuleDeclaration, "paths" | "byName"> {
  const written = item.attributes.map((span) => source.slice(span)).filter((it) => /^#\[(?:path|cfg_attr)\b/.test(it));
  return {
    paths: written.flatMap((attribute) => /\bpath\s*=\s*r?#*"([^"]*)"/.exec(attribute)?.[1] ?? []),
    byName: !written.some((attribute) => attribute.startsWith("#[path")),
  };
}
