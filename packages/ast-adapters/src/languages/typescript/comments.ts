import type { Comment, Node } from "oxc-parser";
import { partitionPoint } from "../../kit/collections.js";
import { type Replacement, rewrite } from "../../kit/signature-text.js";
import { literalsIn } from "./literals.js";

const DIRECTIVE =
  /^[\s*]*(?:eslint|[jt]slint|jshint|biome-ignore|oxlint-|prettier-|deno-|istanbul |[cv]8 ignore|globals? |@ts-|@flow|@jsx|@\w+-environment|[#@]__|#(?:end)?region|\/ *<|TODO|FIXME)/;
const LICENCE = /copyright|\(c\) \d|©|@licen[sc]e|licen[sc]ed under|SPDX-|\bMIT licen[sc]e|all rights reserved/i;
const FILE_TAG = /@(?:file(?:overview)?|overview|module|packageDocumentation)\b/;
/** Only the start of a comment or a signature is ever shown. */
const READ_LENGTH = 600;

/** A file's comments: the documentation in them, and the code without them. */
export class Comments {
  readonly #text: string;
  readonly #comments: readonly Comment[];

  constructor(text: string, comments: readonly Comment[]) {
    this.#text = text;
    this.#comments = comments;
  }

  /** The documentation of what starts at `offset`. */
  docAt(offset: number): string | undefined {
    const last = this.#attached(offset);
    if (last === -1) return undefined;
    let first = last;
    while (this.#continues(first)) first--;
    const doc = this.#prose(first, last, first === 0);
    return first === 0 && (LICENCE.test(doc) || FILE_TAG.test(doc)) ? undefined : doc;
  }

  /** The whole text of the JSDoc comment of what starts at `offset`. */
  jsDocAt(offset: number): string | undefined {
    const comment = this.#comments[this.#attached(offset)];
    return comment && isJsDoc(comment) ? comment.value : undefined;
  }

  /** The first comment above the code that is no licence, no directive, and not about the first declaration. */
  fileDoc(statement: Node | undefined): string | undefined {
    const end = statement?.start ?? this.#text.length;
    const taken = statement && !isPreamble(statement) ? this.#attached(end) : -1;
    for (let first = 0, last = 0; (this.#comments[first]?.end ?? Infinity) <= end; first = ++last) {
      while (this.#continues(last + 1)) last++;
      const comment = this.#comments[first] as Comment;
      if (this.#text.startsWith("#!", comment.start) || DIRECTIVE.test(comment.value)) continue;
      const doc = this.#prose(first, last, true);
      const tagged = /@(?:file(?:overview)?|overview)\s+([^@]+)/.exec(doc)?.[1];
      if (tagged) return tagged;
      if (LICENCE.test(doc) || (last === taken && !FILE_TAG.test(comment.value))) continue;
      return doc.replace(/^\s*@(?:module|packageDocumentation)\b.*/, "");
    }
    return undefined;
  }

  /** The start of a node's code from `start` on, without its comments and its string values. */
  code(node: Node, start = node.start): string {
    const replacements: Replacement[] = /["'`/<]/.test(this.#text.slice(start, node.end)) ? literalsIn(node) : [];
    for (let at = this.#firstFrom(start); (this.#comments[at]?.start ?? node.end) < node.end; at++) {
      const comment = this.#comments[at] as Comment;
      let from = comment.start;
      while (from > start && this.#text.charCodeAt(from - 1) <= 32) from--;
      replacements.push({ start: from, end: comment.end, text: "" });
    }
    replacements.sort((a, b) => a.start - b.start);
    return rewrite(this.#text, { start, end: node.end }, replacements).slice(0, READ_LENGTH);
  }

  /** The position of the comment that is about the code at `offset`, or -1. */
  #attached(offset: number): number {
    let next = offset;
    for (let at = this.#firstFrom(offset) - 1; at >= 0; at--) {
      const comment = this.#comments[at] as Comment;
      const breaks = this.#breaksBetween(comment.end, next);
      if (breaks > (isJsDoc(comment) && at > 0 ? 2 : 1)) break;
      if (!this.#startsLine(comment) && !(breaks === 0 && isJsDoc(comment))) break;
      if (!DIRECTIVE.test(comment.value) && !this.#text.startsWith("#!", comment.start)) return at;
      next = comment.start;
    }
    return -1;
  }

  /** Whether a line comment goes on from the one above it. */
  #continues(at: number): boolean {
    const comment = this.#comments[at];
    const above = at > 0 ? this.#comments[at - 1] : undefined;
    if (comment?.type !== "Line" || above?.type !== "Line" || this.#text[above.start] === "#") return false;
    return (
      this.#breaksBetween(above.end, comment.start) === 1 && this.#startsLine(above) && !DIRECTIVE.test(above.value)
    );
  }

  #prose(first: number, last: number, whole: boolean): string {
    let text = "";
    for (let at = first; at <= last && text.length < READ_LENGTH; at++) {
      text += `${(this.#comments[at] as Comment).value.slice(0, READ_LENGTH)}\n`;
    }
    // A summary never reaches past the first paragraph, but a licence or a file's tag can be anywhere.
    const end = whole ? -1 : text.indexOf(" *\n", 8);
    if (end !== -1) text = text.slice(0, end);
    const prose = text.replace(/^[ \t]*[*/!]+/gm, "").replace(/^\s*@(?:description|desc|summary)\s/, "");
    return prose.includes("{@") ? prose.replace(/\{@link\w* ([^}]*)\}/g, "$1") : prose;
  }

  #startsLine({ start }: Comment): boolean {
    let at = start - 1;
    while (this.#text[at] === " " || this.#text[at] === "\t") at--;
    return at < 0 || this.#text[at] === "\n";
  }

  /** Infinite when there is code in between. */
  #breaksBetween(start: number, end: number): number {
    let breaks = 0;
    for (let at = end - 1; at >= start; at--) {
      const code = this.#text.charCodeAt(at);
      if (code > 32) return Infinity;
      if (code === 10) breaks++;
    }
    return breaks;
  }

  #firstFrom(offset: number): number {
    return partitionPoint(this.#comments, ({ start }) => start < offset);
  }
}

function isJsDoc(comment: Comment): boolean {
  return comment.type === "Block" && comment.value.startsWith("*");
}

function isPreamble(node: Node): boolean {
  if (node.type === "ExpressionStatement") return node.expression.type !== "AssignmentExpression";
  if (node.type === "ExportNamedDeclaration") return !node.declaration;
  return node.type === "ImportDeclaration" || node.type === "ExportAllDeclaration";
}
