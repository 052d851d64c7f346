import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "@arch-index/model";
import { listFiles } from "../sources.js";

/** A line that has a word. */
export interface Hit {
  readonly path: string;
  readonly line: number;
  readonly text: string;
}

/** Prose, styles, lock files, translations, pictures, tables of data and minified code use no symbol. */
const NO_CODE =
  /\.(?:mdx?|rst|txt|rdoc|adoc|textile|css|scss|less|lock|po|pot|svg|csv|map|snap)$|\.min\.\w+$|[-.]lock\.\w+$|(?:^|\/)(?:locales?|lang|i18n|CHANGELOG)(?:\/|$)/i;
const MAX_BYTES = 1 << 20;
const MAX_LINE_LENGTH = 1000;
const COMMENT = /^\s*(?:\/\/|\/?\*|#(?![[{])|<!--|\{#|--\s|;)/;

/** Finds each of these words in every file, as `grep -w` would. It shares no code with the product's own search. */
export function searchWords(root: string, words: ReadonlySet<string>): Map<string, Hit[]> {
  const hits = new Map<string, Hit[]>();
  for (const path of listFiles(root)) {
    const bytes =
      NO_CODE.test(path) || statSync(join(root, path)).size > MAX_BYTES ? undefined : readFileSync(join(root, path));
    if (!bytes || bytes.includes(0)) continue;
    for (const [at, text] of decodeText(bytes).split("\n").entries()) {
      for (const word of text.length > MAX_LINE_LENGTH ? [] : new Set(text.match(/\w+/g))) {
        if (words.has(word) && !hits.get(word)?.push({ path, line: at + 1, text }))
          hits.set(word, [{ path, line: at + 1, text }]);
      }
    }
  }
  return hits;
}

/** A call, a member, a tag, a whole string, an argument, or what is constructed, extended or returned. */
export function isShapedLikeUse(word: string, text: string): boolean {
  const code = COMMENT.test(text) ? "" : text.replace(/\s(?:\/\/|#)\s.*/, "");
  const forms = [
    `(?<![\\w$])${word}\\s?\\(`,
    `(?:\\w|\\)|\\])\\??(?:\\.|->|::)${word}\\b(?!\\.\\w+["'])`,
    `\\b${word}(?:::|\\.\\w+\\()`,
    `</?${word}\\b`,
    `["']${word}["']`,
    `[(,=|{]\\s*${word}\\s*[),;}]`,
    `\\b(?:new|extends|implements|return)\\s+${word}\\b`,
  ];
  return new RegExp(forms.join("|")).test(code);
}
