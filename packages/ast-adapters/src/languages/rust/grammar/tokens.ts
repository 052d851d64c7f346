import { endOfName, isDigit, Lexicon } from "../../../kit/descent/lexicon.js";
import { Reader } from "../../../kit/descent/reader.js";
import { endOfMatch } from "../../../kit/text.js";

const LEXICON = new Lexicon(
  `_ as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut
   pub ref return self static struct super trait true try type unsafe use where while yield`,
  `( ) [ ] { } , : :: ; . .. ... ..= -> => = == != < <= > >= ! ? # $ @ ' + - * / % ^ & | && || << >>
   += -= *= /= %= ^= &= |= <<= >>=`,
);
const FLOAT = /\d[\d_]*(?:\.(?![.\p{XID_Start}]|_\D)[\d_]*(?:e[+-]?\d[\d_]*)?|e[+-]?\d[\d_]*)(?:f\d+)?/iuy;
const INTEGER = /\d\w*/y;
const SPACE = /\s*/y;

/** The tokens of `Code.text`, which has no comments, and a blank string in place of each string and character. */
export class Tokens extends Reader {
  advance(): void {
    const { text } = this;
    let start = this.end;
    if (text.charCodeAt(start) === 32) start++;
    if (text.charCodeAt(start) <= 32) start = endOfMatch(SPACE, text, start);
    if (start >= text.length) return this.setToken("", text.length, text.length);
    const code = text.charCodeAt(start);
    if (isDigit(code)) {
      // The `0.1` of `pair.0.1` is two fields.
      const end = this.token === "." ? start : endOfMatch(FLOAT, text, start);
      if (end > start) return this.setToken("float_literal", start, end);
      return this.setToken("integer_literal", start, endOfMatch(INTEGER, text, start));
    }
    const end = endOfName(text, code === 114 && text.startsWith("r#", start) ? start + 2 : start);
    if (text.charCodeAt(end) === 34 && (end === start || (end === start + 1 && (code === 98 || code === 99)))) {
      return this.setToken("string_literal", start, text.indexOf('"', end + 1) + 1 || this.decline());
    }
    if (end > start) return this.setToken(LEXICON.tokenOf(text.slice(start, end)), start, end);
    const mark = LEXICON.markAt(text, start) ?? this.decline();
    this.setToken(mark, start, start + mark.length);
  }

  /** The token after the current one. */
  peek(): string {
    const { token, start, end } = this;
    this.advance();
    const next = this.token;
    this.setToken(token, start, end);
    return next;
  }

  /** Whether the token starts with this character, as `>>` does with `>`. If so, it is cut down to it. */
  splits(mark: string): boolean {
    if (this.token.charCodeAt(0) !== mark.charCodeAt(0)) return false;
    this.setToken(mark, this.start, this.start + 1);
    return true;
  }

  /** Whether the current token is this contextual keyword. If so, it becomes a keyword token. */
  isWord(word: string): boolean {
    if (this.end - this.start !== word.length || !this.text.startsWith(word, this.start)) return false;
    this.token = word;
    return true;
  }

  /** Reads a name into a field. */
  name(type: string, field: string): void {
    if (!this.is("identifier")) this.decline();
    this.takeNamed(type);
    this.as(field);
  }

  acceptMut(): boolean {
    if (!this.is("mut")) return false;
    this.takeNamed("mutable_specifier");
    return true;
  }

  /** Reads `'a`. */
  quotedName(type: "lifetime" | "label"): void {
    const mark = this.mark();
    this.expect("'");
    this.takeNamed("identifier");
    this.close(type, mark);
  }
}
