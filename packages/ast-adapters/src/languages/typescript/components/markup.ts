import type { Span } from "../../../kit/source.js";
import { indexOrEnd, matchAt } from "../../../kit/text.js";
import { words } from "../../../kit/words.js";

export interface Attribute {
  readonly name: string;
  readonly start: number;
  /** The value, without its quotes. */
  readonly value: Span | undefined;
  /** The code in braces, either inside the value or instead of the whole attribute. */
  readonly code: readonly Span[];
}

export interface Tag extends Span {
  readonly type: "open";
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly isEmpty: boolean;
  /** The content of an element such as `<script>`, which is not markup. No closing token follows such a tag. */
  readonly raw?: Span;
}

export type Token = Tag | { readonly type: "close"; readonly name: string } | ({ readonly type: "code" } & Span);

/** How a format differs from HTML. */
export interface Dialect {
  /** What opens code. `{{` does so only in text, and `{` does in tags too. */
  readonly opener: "{{" | "{";
  /** `depth` counts the open elements of the name `template`. */
  isRaw(tag: Tag, depth: number): boolean;
}

const VOID = words("area base br col embed hr img input link meta param source track wbr");
const TAG_NAME = /<(\/?)([\p{L}_$][^\s/>{]*)/uy;
const ATTRIBUTE_NAME = /\s*(?:(\/?>)|(\{)|([^\s=/>]+)\s*(=\s*)?|[\s\S])/y;
/** What can contain a brace that does not count: a string, a comment, or a regular expression. */
const HIDING =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(?<=[(,=:?&|!]\s{0,9})\/(?:\\.|\[[^\]\n]{0,200}\]|[^/\\\n[]){1,500}\//y;

/** Reads tags and the code between them, in one pass and without building a tree. */
export function scanMarkup(text: string, dialect: Dialect): { tokens: Token[]; isBroken: boolean } {
  const tokens: Token[] = [];
  const next = dialect.opener === "{" ? /[<{]/g : /<|\{\{/g;
  let depth = 0;
  let at = 0;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    at = found.index;
    const [head, slash, name] = matchAt(TAG_NAME, text, at) ?? [];
    if (found[0] !== "<") {
      const start = at + found[0].length;
      const end = dialect.opener === "{" ? closingBrace(text, start) : indexOrEnd(text, "}}", start);
      if (end < text.length) tokens.push({ type: "code", start, end });
      // The scripts below half-typed code must still be found.
      at = end < text.length ? end + 1 : indexOrEnd(text, "\n<script", start);
      if (end === text.length) tokens.push({ type: "code", start, end: start });
    } else if (text.startsWith("<!--", at)) at = indexOrEnd(text, "-->", at);
    else if (head === undefined || name === undefined) at++;
    else if (slash) {
      tokens.push({ type: "close", name });
      if (name === "template") depth--;
      at += head.length;
    } else {
      let tag = readTag(text, name, at, dialect);
      if (!tag.isEmpty && dialect.isRaw(tag, depth)) {
        tag = { ...tag, isEmpty: true, raw: { start: tag.end, end: indexOrEnd(text, `</${name}`, tag.end) } };
      }
      if (name === "template" && !tag.isEmpty) depth++;
      tokens.push(tag);
      at = tag.raw ? tag.raw.end + 1 : tag.end;
    }
    if (at > text.length || (at === text.length && tokens.at(-1)?.type === "open" && !text.endsWith(">"))) {
      return { tokens, isBroken: true };
    }
    next.lastIndex = at;
  }
  return { tokens, isBroken: false };
}

export function attributeOf(tag: Tag, name: string, text: string): string | undefined {
  const found = tag.attributes.find((attribute) => attribute.name === name);
  return found && text.slice(found.value?.start ?? 0, found.value?.end ?? 0);
}

function readTag(text: string, name: string, start: number, { opener }: Dialect): Tag {
  const attributes: Attribute[] = [];
  let at = start + name.length + 1;
  while (at < text.length) {
    const [whole = " ", closer, brace, key, equals] = matchAt(ATTRIBUTE_NAME, text, at) ?? [];
    const keyStart = at + whole.length - whole.trimStart().length;
    at += whole.length;
    if (closer) return { type: "open", name, start, end: at, attributes, isEmpty: closer === "/>" || VOID.has(name) };
    if (brace && opener === "{") {
      const end = closingBrace(text, at);
      attributes.push({ name: "", start: at, value: undefined, code: [{ start: at, end }] });
      at = end + 1;
    } else if (key) {
      const { value, code = [], end = at } = equals ? readValue(text, at, opener === "{") : {};
      attributes.push({ name: key, start: keyStart, value, code });
      at = end;
    }
  }
  return { type: "open", name, start, end: text.length, attributes, isEmpty: true };
}

function readValue(text: string, from: number, hasCode: boolean): { value: Span; code: Span[]; end: number } {
  const quote = text[from] === '"' || text[from] === "'" ? text[from] : undefined;
  const start = quote ? from + 1 : from;
  const code: Span[] = [];
  let at = start;
  for (; at < text.length && (quote ? text[at] !== quote : !/^(?:[\s>]|\/>)/.test(text.slice(at, at + 2))); at++) {
    if (!hasCode || text[at] !== "{") continue;
    const end = closingBrace(text, at + 1);
    code.push({ start: at + 1, end });
    at = end;
  }
  return { value: { start, end: at }, code, end: quote ? at + 1 : at };
}

/** Where the code that starts at `from` ends, or the length of the text. */
function closingBrace(text: string, from: number): number {
  const open: string[] = [];
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (open.at(-1) === "`") {
      if (character === "\\") at++;
      else if (character === "`") open.pop();
      else if (character === "$" && text[at + 1] === "{") open.push(text[++at] ?? "");
    } else if (character === "{" || character === "`") open.push(character);
    else if (character === "}" && open.pop() === undefined) return at;
    else if (character === '"' || character === "'" || character === "/") {
      HIDING.lastIndex = at;
      if (HIDING.test(text)) at = HIDING.lastIndex - 1;
    }
  }
  return text.length;
}
