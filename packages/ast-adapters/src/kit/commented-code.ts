/** A longer line is judged by its start and its end. */
const JUDGED_LENGTH = 200;
const STRING = /"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])*'|`[^`]*`/g;
const TRAILING_COMMENT = /\s(?:\/\/|# |\/\*).*/;
const KEYWORD =
  "(?:abstract|as|async|await|bool|boolean|char|class|const|constexpr|declare|def|default|do|double|else|enum|export|" +
  "extends|extern|final|float|fn|from|func|function|if|impl|implements|import|in|inline|int|interface|internal|let|" +
  "long|mod|module|mut|namespace|new|override|private|protected|pub|public|readonly|return|static|string|struct|" +
  "throw|throws|trait|type|unsigned|use|using|val|var|virtual|void|yield)";
const WORD = `(?!${KEYWORD}\\b)\\p{L}[\\p{Ll}\\p{Lo}']*`;
/** Three words in a row are prose, because code puts punctuation or keywords between its names. */
const SENTENCE = new RegExp(`(?<![^\\s(])${WORD},? ${WORD},? ${WORD}(?![^\\s,.:;)])|\\p{Lo}{4}`, "u");
const TWO_WORDS = new RegExp(`(?<![^\\s(])${WORD} ${WORD}(?![^\\s,.:;)])`, "u");
const NAME = String.raw`[$@]{0,2}[A-Za-z_][\w$]*`;
const PATH = String.raw`${NAME}(?:(?:\??\.|::|->)${NAME}|\[[^\]]*\])*`;

/** Forms that prose does not take. Strings have been emptied. */
const STATEMENTS = [
  String.raw`^(?:${KEYWORD} )+(?!(?:by|for|like|of|on|the|to|with) )(?:[\w.<>[\]*&?]+ )?[*&]?${NAME}(?:\(|<\w| ?:?= |: \S+ = | ?[{;]$)`,
  String.raw`^(?:const|let|var) [[{(]|^func \(|^class \w+(?::$| < [A-Z])|^def [\w.]+[?!]?$`,
  String.raw`^(?:import|export) (?:.* from )?""|^from [\w.]+ import |^import [\w.]+(?: as \w+)?$`,
  String.raw`^# ?(?:include ?[<"]|define [A-Z_]|pragma |ifn?def )|^require(?:_relative|_once)? ?\(?""`,
  String.raw`^(?:${KEYWORD}|package) .*;$|[=(].*;$|^[\w.<>[\]*&:]+ [*&]?\w+;$`,
  String.raw`(?:[=(,:>] ?[[{(]|\) ?\{|\w\()$|^(?:${KEYWORD}|try|switch|for|while|match)\b.* ?\{$|^[[{]$|^[)\]}]+[,;]?$|^\} ?\w.*\{$`,
  String.raw`^(?:[\w.<>[\]*]+ )?${PATH}(?:: [\w.[\]]+)? ?(?::|\|\||\+)?= ?[a-z]?""[^ ]*$`,
];
/** Forms that a terse note can also take, such as `n = number of rows`. Two words in a row mark them as prose. */
const EXPRESSIONS = [
  String.raw`^${PATH}(?:, ${PATH})*(?:: [\w.[\], |]+)? ?(?::|\|\||[-+*|])?=(?![=>]).*[^.]$`,
  String.raw`^(?:await |return |new |raise |throw |defer )*${PATH}!?\(.*(?:\)|,|"")$`,
  String.raw`^(?:${NAME}|"") ?(?::|=>) ?(?:"",?|\S.*[\w")\]}],)$`,
  String.raw`^[a-z_][\w.]* (?::\w+|"")(?:, .*| do(?: \|.*\|)?)$|^[a-z]+_\w+ (?::\w+|"")$`,
  String.raw`^(?:if|elif|while|for|with) .*[=(].*:$|^#?\[\w+\(.*\)\]$|^<\w+ .*=.*\/>$`,
];
const STATEMENT = new RegExp(STATEMENTS.join("|"));
const EXPRESSION = new RegExp(EXPRESSIONS.join("|"));

/** Follows the lines of one comment, and tells those that are commented-out code from prose. */
export class CommentedCode {
  /** The brackets that the code has left open. Whatever lies in them is code, however it looks. */
  #depth = 0;
  #isInString = false;
  #hasBegun = false;

  /** `line` is trimmed, and has no comment marker. */
  includes(line: string): boolean {
    const short = line.length > JUDGED_LENGTH ? line.slice(0, JUDGED_LENGTH - 20) + line.slice(-20) : line;
    const code = short.replace(STRING, '""').replace(TRAILING_COMMENT, "").trimEnd();
    const goesOn = this.#depth > 0 || this.#isInString || (this.#hasBegun && !startsProse(code));
    this.#hasBegun = goesOn || isCode(code);
    if (!this.#hasBegun) return false;
    this.#depth = Math.max(0, this.#depth + countOf(code, /[([{]/g) - countOf(code, /[)\]}]/g));
    if (countOf(line, /"""|'''|`/g) % 2 === 1) this.#isInString = !this.#isInString;
    return true;
  }
}

/** After commented-out code, a line such as `end` or `return a` continues that code. A sentence ends it. */
function startsProse(line: string): boolean {
  return /^[\p{Lu}\p{Lo}]/u.test(line) || (/^\p{L}/u.test(line) && SENTENCE.test(line));
}

function isCode(code: string): boolean {
  if (!/[=(){}[;:"<#]|^(?:import|from|def) /.test(code) || SENTENCE.test(code)) return false;
  return STATEMENT.test(code) || (EXPRESSION.test(code) && !TWO_WORDS.test(code));
}

function countOf(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
