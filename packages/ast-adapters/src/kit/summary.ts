import { maskCredentials, truncate } from "@arch-index/model";
import { CommentedCode } from "./commented-code.js";

const DOC_LIMIT = 120;
/** Only this many characters are read, so that a minified line costs no more than a short one. */
const SCANNED_LENGTH = 4000;
const NEEDS_JOINING = /[^\S ]| {2}|^ | $/;

/** Joins code that was wrapped over several lines, as its formatter would have written it on one, and masks credentials. */
export function oneLine(code: string, limit: number): string {
  if (code.length <= limit && !NEEDS_JOINING.test(code)) return truncate(maskCredentials(code, "code"), limit);
  const joined = maskCredentials(code.slice(0, SCANNED_LENGTH), "code")
    .replace(/\s+/g, (space) => (space.includes("\n") ? "\n" : " "))
    .replace(/([([<])\n/g, "$1")
    .replace(/,?\n([)\]>])/g, "$1")
    .replace(/[,;]\n\}/g, " }")
    .replaceAll("\n", " ")
    .trim();
  return truncate(code.length > SCANNED_LENGTH ? `${joined}…` : joined, limit);
}

/** A blank line, a tag (`@param`, `:param`), a list item, a fence or the rule under a heading. */
const ENDS_PARAGRAPH = /^(?:$|@\w|:\w+[\w ]*:|[-*+] |```|>>>|([-=~^*#/])\1{2,}$)/;
const LEADS_ON = /(?:[,(:]|\b(?:a|an|and|as|by|for|from|if|in|is|like|of|or|that|the|to|when|where|with))$/;
const ENDS_SENTENCE = /(?<!\b(?:e\.g|i\.e|etc|vs|cf|\p{Lu}))[.!?](?= \P{Ll})|。/u;

/** The first sentence of a piece of documentation, on one line, without commented-out code or credentials. */
export function summarize(doc: string): string {
  if (doc === "") return "";
  const paragraph: string[] = [];
  const scanned = doc.slice(0, SCANNED_LENGTH);
  const code = new CommentedCode();
  for (let start = 0, end = 0; start < scanned.length; start = end) {
    end = scanned.indexOf("\n", start) + 1 || scanned.length;
    const line = scanned.slice(start, end).trim();
    if (ENDS_PARAGRAPH.test(line)) {
      if (paragraph.length > 0 || /^(?:[@:>]|```)/.test(line)) break;
    } else if (isUnfinished(paragraph.at(-1), line) || !code.includes(line)) paragraph.push(line.replace(/^#+ /, ""));
    else if (paragraph.length > 0) break;
  }
  const text = maskCredentials(paragraph.join("\n")).replace(/\s+/g, " ");
  const end = ENDS_SENTENCE.exec(text);
  return truncate(end ? text.slice(0, end.index + 1) : text, DOC_LIMIT);
}

/** Whether a sentence wraps onto `line`, as "The same as" does onto `add(1)`. */
function isUnfinished(above: string | undefined, line: string): boolean {
  return above !== undefined && LEADS_ON.test(above) && !/["'`]/.test(line);
}
