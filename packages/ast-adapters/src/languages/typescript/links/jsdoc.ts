import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { ITEMS } from "../../../kit/wrappers.js";
import { ANY_SPACE, NAMESPACE, TYPE, VALUE } from "../spaces.js";
import { builtInType, union } from "./containers.js";
import type { Linker } from "./linker.js";
import { asBase } from "./types.js";

/* In JavaScript, JSDoc gives values their types. */

const BRACED = String.raw`\s*\{([^{}\n]{1,200})\}`;
const PARAMETER = new RegExp(String.raw`@(?:param|arg|argument)${BRACED}\s*\[?([\w$.]+)`, "g");
const RETURNS = new RegExp(`@returns?${BRACED}`);
const TYPE_TAG = new RegExp(`@type${BRACED}`);
/** A tag with its type, in which braces may nest once. */
const TYPED_TAG = /@\w+[ \t]*\{(?!@)((?:[^{}]|\{[^{}]*\}){1,500})\}/g;
/** A dotted name that is no key of an object type, or else a string, which is passed over. */
const TYPE_NAME = /(?:import\(["']([^"']+)["']\)\.)?(?<![\w$])([\w$]+(?:\.[\w$]+)*)(?![\w$]|\??\s*:)|"[^"]*"|'[^']*'/g;
const PRIMITIVE = /^(?:string|number|boolean|bigint|symbol|void|null|undefined|String|Number|Boolean|-?\d+|["'].*)$/;
const NAMED = /^(?:import\(["']([^"']+)["']\)\.)?([\w$]+(?:\.[\w$]+)*)(?:\.?<(.*)>)?$/;

export function documentedParameters(linker: Linker, doc: string): Map<string, Ref> {
  return new Map(Array.from(doc.matchAll(PARAMETER), ([, type = "", name = ""]) => [name, parseType(linker, type)]));
}

export function documentedResult(linker: Linker, doc: string | undefined): Ref | undefined {
  return known(linker, doc && RETURNS.exec(doc)?.[1]);
}

/** The `@type` of what starts at `offset`. */
export function documentedType(linker: Linker, offset: number): Ref | undefined {
  const doc = linker.jsDocAt(offset);
  return known(linker, doc && TYPE_TAG.exec(doc)?.[1]);
}

/** Declares the types that the import and typedef tags bring in from other files. */
export function declareDocumentedImports(linker: Linker, comment: string): void {
  const declare = (name: string, type: string): void => {
    const local = linker.declare(name, TYPE);
    local.value = asBase(linker, parseType(linker, type));
    local.named = linker.links.termOf(local.value)?.[0] === "member";
  };
  for (const [, type = "", name = ""] of comment.matchAll(/@typedef\s*\{(import\([^{}\n]{1,200})\}\s*([\w$]+)/g)) {
    declare(name, type);
  }
  for (const [, list = "", from] of comment.matchAll(/@import\s*\{([^{}]*)\}\s*from\s*(["'][^"'\n]+["'])/g)) {
    for (const [, name = "", alias] of list.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g)) {
      declare(alias ?? name, `import(${from}).${name}`);
    }
  }
}

/** Records the uses of the project's types between the braces of a comment's tags, and in its import tags. */
export function useDocumentedTypes(linker: Linker, comment: js.Comment): void {
  const { links } = linker;
  for (const { 0: tag, 1: types = "", index: tagStart } of comment.value.matchAll(TYPED_TAG)) {
    const start = comment.start + "/*".length + tagStart + tag.length - types.length - 1;
    for (const { 1: request, 2: path, index } of types.matchAll(TYPE_NAME)) {
      const names = path?.split(".") ?? [];
      const local = request === undefined ? linker.scope.find(names.shift() ?? "", ANY_SPACE) : undefined;
      if (request === undefined && !local) continue;
      let type = local ? linker.valueOfLocal(local, ANY_SPACE) : links.module(request ?? "");
      if (local?.named) links.use(type, start + index);
      for (const name of names) type = links.useMember(type, name, start + index, ANY_SPACE);
    }
  }
}

function known(linker: Linker, text: string | undefined): Ref | undefined {
  const type = text ? parseType(linker, text) : UNKNOWN;
  return type === UNKNOWN ? undefined : type;
}

function parseType(linker: Linker, written: string): Ref {
  const { links } = linker;
  const text = written.trim().replace(/^[?!]|[=?]$/g, "");
  if (PRIMITIVE.test(text) && !text.includes("|")) return EXTERNAL;
  const alternatives = splitOutside(text, "|");
  if (alternatives.length > 1) {
    return alternatives.reduce<Ref>((all, part) => union(links, all, parseType(linker, part)), EXTERNAL);
  }
  if (text.endsWith("[]")) return links.wrap(ITEMS, parseType(linker, text.slice(0, -2)));
  if (text.startsWith("(") && text.endsWith(")")) return parseType(linker, text.slice(1, -1));
  const [, request, path, list] = NAMED.exec(text) ?? [];
  if (path === undefined) return UNKNOWN;
  const names = path.split(".");
  let type: Ref;
  if (request === undefined) {
    const local = linker.scope.find(names.shift() as string, TYPE | NAMESPACE | VALUE);
    const types = list === undefined ? [] : splitOutside(list, ",").map((part) => parseType(linker, part));
    // Comments often name a class that the file never imports, so an unbound name is not taken for a built-in.
    if (!local) return builtInType(links, path, types) ?? UNKNOWN;
    if (!local.named && local.spaces & VALUE) return UNKNOWN;
    type = linker.valueOfLocal(local, TYPE | NAMESPACE | VALUE);
  } else type = links.module(request);
  return links.instance(names.reduce((owner, name) => links.member(owner, name), type));
}

/** Splits at each separator that no bracket encloses. */
function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "<" || character === "(" || character === "[") depth++;
    else if (character === ">" || character === ")" || character === "]") depth--;
    else if (character === separator && depth === 0) {
      parts.push(text.slice(from, at));
      from = at + 1;
    }
  }
  parts.push(text.slice(from));
  return parts;
}
