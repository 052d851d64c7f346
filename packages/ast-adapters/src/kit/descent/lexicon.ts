import { endOfMatch } from "../text.js";

const NAME = /[_\p{XID_Start}]\p{XID_Continue}*/uy;

/** Knows a language's keywords and punctuation. It hands out one string for each, so that they compare quickly. */
export class Lexicon {
  readonly #keywords: ReadonlyMap<string, string>;
  /** The operators and punctuation by their first character, longest first. */
  readonly #marks: string[][] = Array.from({ length: 128 }, () => []);

  constructor(keywords: string, marks: string) {
    this.#keywords = new Map(interned(keywords).map((word) => [word, word]));
    for (const mark of interned(marks).sort((a, b) => b.length - a.length)) this.#marks[mark.charCodeAt(0)]?.push(mark);
  }

  /** The keyword, or else `identifier`. */
  tokenOf(word: string): string {
    return this.#keywords.get(word) ?? "identifier";
  }

  markAt(text: string, at: number): string | undefined {
    const marks = this.#marks[text.charCodeAt(at)];
    for (let index = 0; marks && index < marks.length; index++) {
      const mark = marks[index] as string;
      if (mark.length === 1 || text.startsWith(mark, at)) return mark;
    }
    return undefined;
  }
}

/** Where the name that starts at `start` ends, or `start` if there is none. The caller must rule out a digit. */
export function endOfName(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || isDigit(code)) continue;
    return code < 128 ? at : endOfMatch(NAME, text, start);
  }
  return text.length;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** A JavaScript engine keeps one copy of each property name and compares those by address, which is quick. */
function interned(list: string): string[] {
  return Object.keys(Object.fromEntries(list.split(/\s+/).map((word) => [word, 0])));
}
