import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import { ITEMS } from "../../../kit/wrappers.js";
import { NAMESPACE, TYPE, VALUE } from "../spaces.js";
import { builtInType, union } from "./containers.js";
import type { Linker } from "./linker.js";

/* JSDoc gives values their types. It is a comment, so nothing here records a use. */

const BRACED = String.raw`\s*\{([^{}\n]{1,200})\}`;
const PARAMETER = new RegExp(String.raw`@(?:param|arg|argument)${BRACED}\s*\[?([\w$.]+)`, "g");
const RETURNS = new RegExp(`@returns?${BRACED}`);
const TYPE_TAG = new RegExp(`@type${BRACED}`);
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
    linker.declare(name, TYPE).value = parseType(linker, type);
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
