import type { Span } from "./source.js";

/** What a signature shows in place of a string, which may be a secret. */
export const HIDDEN = "…";

/** A part of the code that a signature shows as `text`. */
export interface Replacement extends Span {
  readonly text: string;
}

/** The code in `span` with the replacements made. They are in order, and one inside an earlier one is passed over. */
export function rewrite(code: string, span: Span, replacements: Iterable<Replacement>): string {
  let shown = "";
  let copied = span.start;
  for (const { start, end, text } of replacements) {
    if (end <= copied || start >= span.end) continue;
    shown += code.slice(copied, start) + text;
    copied = end;
  }
  return shown + code.slice(copied, span.end);
}

/** The strings of most languages. An unclosed one takes the rest of the text. A lifetime (`&'a`) is not a string. */
const STRINGS = [
  /\bextern\s*"[\w-]{1,20}"/,
  /(?:\b[bc]?r)?(#+)"[\s\S]*?(?:"\1|$)/,
  /(?:\b[bc]?r|@)"(?!"")[^"]*"?/,
  /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)/,
  /"(?:\\[\s\S]|[^"\\])*"?/,
  /`(?:\\[\s\S]|[^`\\])*`?/,
  /(?<![&<]|<'\w{1,40}, )'(?:\\[\s\S]|[^'\\])*'?/,
  /(?<== ?)(?:\[=*\[|<<[<~-]|%[qQwW]?[({[])[\s\S]*/,
];
const STRING = new RegExp(STRINGS.map(({ source }) => source).join("|"), "g");

/** Hides the strings in a short piece of code that has no syntax tree. An empty one stays, as does `extern "C"`. */
export function withoutStrings(code: string): string {
  return code.replace(STRING, (string) => (string.length <= 2 || string.startsWith("extern") ? string : HIDDEN));
}
