import type { Parse } from "../../kit/tree-sitter/parser.js";
import { insertion, type Rewrite, replacing } from "../../kit/tree-sitter/rewrite.js";

const ENDLESS_METHOD = /\bdef[ \t]+[^\s(]+(?:\((?:[^()]|\([^()]*\)){0,500}\)[ \t]*|[ \t]+)=\s*(?=[\w@:])/g;
const HEREDOC = /<<[~-]?["'A-Z]/;
const MAX_BODY_LENGTH = 2000;

/** The Ruby that the grammar lacks. */
export const REWRITES: readonly Rewrite[] = [
  // `def a = puts "x"` is read as `def a = (puts "x")`.
  {
    pattern: ENDLESS_METHOD,
    edits({ 0: head, index, input }, parse) {
      const start = index + head.length;
      const length = statementLength(input.slice(start, start + MAX_BODY_LENGTH), parse);
      return length === undefined ? [] : [insertion(start, "("), insertion(start + length, ")")];
    },
  },
  // An anonymous argument is passed on only if the parenthesis follows on its line.
  replacing(/(?<=[\s(,](?:&|\*\*?))[ \t]*\n\s*(?=\))/g, ""),
  // A line that starts with a logical operator continues the one before.
  replacing(/(?<!\\)\n(?=[ \t]*(?:&&|\|\||and\b|or\b))/g, " \\\n"),
];

/** Only the parser can tell which line break, semicolon or `#` ends the first statement. */
function statementLength(code: string, parse: Parse): number | undefined {
  for (const { index } of code.matchAll(/(?<=\S)[ \t]*(?:[\n;#]|$)/g)) {
    const statement = code.slice(0, index);
    if (HEREDOC.test(statement) || !parse(`(${statement})`).incomplete) return index;
  }
  return undefined;
}
