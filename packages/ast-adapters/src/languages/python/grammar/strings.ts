import { endOfMatch } from "../../../kit/text.js";
import { expressions, yieldExpression } from "./expressions.js";
import type { Tokens } from "./tokens.js";

/** The pattern for a string's content, by the string's prefix and opening quotes. */
const contents = new Map<string, RegExp>();
const FORMAT_TEXT = /[^{}\n]*/y;

/** Reads one string, or several that stand side by side. */
export function strings(tokens: Tokens): void {
  const mark = tokens.mark();
  string(tokens);
  if (!tokens.is("string_start")) return;
  while (tokens.is("string_start")) string(tokens);
  tokens.close("concatenated_string", mark);
}

function string(tokens: Tokens): void {
  const { text } = tokens;
  const mark = tokens.mark();
  const opening = text.slice(tokens.start, tokens.end);
  const quote = opening.slice(opening.endsWith("'''") || opening.endsWith('"""') ? -3 : -1);
  const content = contents.get(opening) ?? contentAfter(opening, quote);
  tokens.add("string_start", true, tokens.start, tokens.end);
  for (;;) {
    const end = endOfMatch(content, text, tokens.end);
    if (end > tokens.end) tokens.add("string_content", true, tokens.end, end);
    tokens.end = end;
    if (text[end] !== "{") break;
    interpolation(tokens, "interpolation");
  }
  if (!text.startsWith(quote, tokens.end)) tokens.decline();
  tokens.start = tokens.end;
  tokens.end += quote.length;
  tokens.takeNamed("string_end");
  tokens.close("string", mark);
}

/** Matches up to the closing quote, or to an interpolation. */
function contentAfter(opening: string, quote: string): RegExp {
  const [mark] = quote;
  const isFormat = /[ft]/i.test(opening);
  const named = /r/i.test(opening) ? "" : String.raw`\\N\{[^}]+\}|`;
  const escaped = isFormat ? String.raw`${named}\\[^{}]|\\|\{\{|\}\}` : String.raw`\\[^]`;
  const plain = String.raw`[^\\${mark}${isFormat ? "{}" : ""}${quote.length === 1 ? "\n" : ""}]+`;
  const content = new RegExp(`(?:${plain}|${escaped}${quote.length === 1 ? "" : `|${mark}(?!${mark}${mark})`})*`, "y");
  contents.set(opening, content);
  return content;
}

/** Reads from the `{` at `tokens.end`. It takes no token past the `}`, since what follows is text. */
function interpolation(tokens: Tokens, type: string): void {
  const { text, depth } = tokens;
  const mark = tokens.mark();
  tokens.advance();
  tokens.take();
  if (tokens.is("yield")) yieldExpression(tokens);
  else expressions(tokens);
  tokens.as("expression");
  tokens.accept("=");
  if (tokens.is("!")) {
    if (!/[a-z]/.test(tokens.text.charAt(tokens.end++))) tokens.decline();
    tokens.takeNamed("type_conversion");
    tokens.as("type_conversion");
  }
  // This also adds any comments before the last token.
  const format = tokens.mark();
  if (tokens.is(":")) {
    tokens.add(":", false, tokens.start, tokens.end);
    for (;;) {
      tokens.end = endOfMatch(FORMAT_TEXT, text, tokens.end);
      if (text[tokens.end] !== "{") break;
      interpolation(tokens, "format_expression");
    }
    if (text[tokens.end] === "\n") tokens.decline();
    tokens.closeOverText("format_specifier", format);
    tokens.as("format_specifier");
    tokens.advance();
  }
  if (!tokens.is("}") || tokens.depth !== depth) tokens.decline();
  tokens.add("}", false, tokens.start, tokens.end);
  tokens.close(type, mark);
}
