import { endOfName, isDigit, Lexicon } from "../../../kit/descent/lexicon.js";
import { Reader } from "../../../kit/descent/reader.js";
import { endOfMatch } from "../../../kit/text.js";

const LEXICON = new Lexicon(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
   import in is lambda nonlocal not or pass raise return try while with yield`,
  `( ) [ ] { } , : ; . ... -> := = ! == != < <= > >= ~ + - * / // % @ ** << >> & | ^
   += -= *= /= //= %= @= **= <<= >>= &= |= ^=`,
);
const STRING_START = /(?:[ubft]r?|r[bft]?)?(?:"""|'''|["'])/iy;
const FLOAT = /(?:(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?|\d[\d_]*e[+-]?\d[\d_]*)j?/iy;
const INTEGER = /0x[\da-f_]+|0[ob][\d_]+|\d[\d_]*j?/iy;
const BLANK_LINES = /(?:[ \t]*(?:#[^\n]*)?\n)*(?:[ \t]*(?:#[^\n]*)?$)?/y;
const REST_OF_LINE = /[^\n]*/y;
const TAB_WIDTH = 8;

/** Python's tokens. `\n` ends a statement, and a string is a `string_start` that the grammar reads on from. */
export class Tokens extends Reader {
  /** The indentation of the line after the last `\n`, or -1 at the end of the text. */
  indent = 0;
  /** How many brackets are open. */
  depth = 0;
  /** Comments and continuations before the current token. Signatures need them, so they are kept inside a statement. */
  readonly #extras: [type: string, start: number, end: number][] = [];

  advance(): void {
    const { text } = this;
    let at = this.end;
    if (at === 0 && this.token === "") return this.#endLine(0);
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9) continue;
      if (code === 10 || code === 35) {
        if (this.depth === 0) break;
        if (code === 35) at = this.#skip("comment", at, endOfMatch(REST_OF_LINE, text, at));
      } else if (code === 92 && text[at + 1] === "\n") at = this.#skip("line_continuation", at, at + 2);
      else return this.#scan(at, code);
    }
    this.#endLine(at);
  }

  override mark(): number {
    this.#addExtras();
    return super.mark();
  }

  override take(): void {
    this.#addExtras();
    super.take();
  }

  override takeNamed(type: string): void {
    this.#addExtras();
    super.takeNamed(type);
  }

  #addExtras(): void {
    if (this.#extras.length === 0) return;
    for (const [type, start, end] of this.#extras.splice(0)) this.add(type, true, start, end);
  }

  /** Keeps a comment or line continuation for later, and returns the offset of its last character. */
  #skip(type: string, start: number, end: number): number {
    this.#extras.push([type, start, end]);
    return end - 1;
  }

  #endLine(at: number): void {
    const { text } = this;
    if (this.#extras.length > 0) this.decline();
    let end = endOfMatch(BLANK_LINES, text, at);
    let indent = 0;
    for (; text[end] === " " || text[end] === "\t"; end++) indent += text[end] === " " ? 1 : TAB_WIDTH;
    if (text[end] === "\\") this.decline();
    this.indent = end < text.length ? indent : -1;
    this.setToken("\n", at, end);
  }

  #scan(start: number, code: number): void {
    const { text } = this;
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(start + 1)))) {
      const end = endOfMatch(FLOAT, text, start);
      if (end > start) return this.setToken("float", start, end);
      return this.setToken("integer", start, endOfMatch(INTEGER, text, start));
    }
    const end = endOfName(text, start);
    const next = end < text.length ? text.charCodeAt(end) : 0;
    const opened = next === 34 || next === 39 ? endOfMatch(STRING_START, text, start) : start;
    if (opened > start) return this.setToken("string_start", start, opened);
    if (end > start) return this.setToken(LEXICON.tokenOf(text.slice(start, end)), start, end);
    const mark = LEXICON.markAt(text, start) ?? this.decline();
    if (code === 40 || code === 91 || code === 123) this.depth++;
    else if (code === 41 || code === 93 || code === 125) this.depth--;
    this.setToken(mark, start, start + mark.length);
  }
}
