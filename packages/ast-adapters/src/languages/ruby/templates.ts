import type { Source } from "../../kit/source.js";
import { type Word, wordsInCode } from "./strings.js";

/** A tag's opener, its code and its closer. `<%%` is text. */
const TAG = /(<%(?!%)[=-]{0,2})(.*?)([-=]?%>|$)/gs;
const COMMENT = /^(?:#|[ \t]*#.*$)/;
/** In Haml and Slim: a statement, or a line with output, attributes, arguments or interpolation. */
const LINE_WITH_CODE = /^(?![ \t]*(?:-#|\/))(?:[ \t]*[-~]|.*[=:,({]).*/gm;

export function isView({ extension }: Source): boolean {
  return /^\.(?:erb|j?builder)$/.test(extension);
}

/** What to parse as Ruby, at the file's offsets, and the names that may be used in what is not parsed. */
export function readTemplate({ text, extension }: Source): { code: string; words: Word[] } {
  if (extension === ".erb") return { code: codeInTags(text), words: [] };
  if (extension !== ".haml" && extension !== ".slim") return { code: text, words: [] };
  return { code: "", words: [...text.matchAll(LINE_WITH_CODE)].flatMap((line) => wordsInCode(line[0], line.index)) };
}

/** Each ERB tag ends with a line break, which also ends a comment in it. */
function codeInTags(text: string): string {
  let code = "";
  for (const { 1: opener = "", 2: body = "", 3: closer, index } of text.matchAll(TAG)) {
    if (!COMMENT.test(body)) code = `${code.padEnd(index + opener.length)}${body}${closer ? "\n" : ""}`;
  }
  return code.padEnd(text.length);
}
