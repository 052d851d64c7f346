import type { Head } from "./head.js";
import type { Tokens } from "./tokens.js";
import { ACCESS, looksLikeMacro, STATEMENTS } from "./words.js";

const LEADING_KEYWORD =
  /^(?:namespace|class|template|typedef|using|enum|static|export|extern|friend|virtual|explicit|\}|)$/;
const MAX_OLD_STYLE_TOKENS = 200;

/** Passes over a macro that stands by itself, such as `Q_OBJECT` or `BEGIN_API(1)`, and so starts no declaration. */
export function skipLoneMacro(tokens: Tokens, at: number, className: string | undefined): number {
  if (!tokens.isName(at) || !looksLikeMacro(tokens.text(at)) || tokens.text(at) === className) return at;
  const hasArguments = tokens.text(at + 1) === "(";
  const after = hasArguments ? tokens.next(at + 1) : at + 1;
  const next = tokens.text(after);
  if (ACCESS.has(next)) return after;
  const gap = tokens.line(after) - tokens.line(after - 1);
  if (gap === 0 || !(tokens.isWord(after) || next === "}" || next === "~")) return at;
  const isRepeated = hasArguments && looksLikeMacro(next) && tokens.text(after + 1) === "(";
  // Right above a declaration, a bare word is more likely its attribute or its type.
  return gap > 1 || isRepeated || next === "}" || (hasArguments && LEADING_KEYWORD.test(next)) ? after : at;
}

/** False for a statement that broken code has left outside its function, and for assembly in a header. */
export function startsDeclaration(tokens: Tokens, at: number): boolean {
  const word = tokens.keyword(at);
  return word !== "." && (!STATEMENTS.has(word) || word === "template" || word === "operator");
}

/** The `}` that ends a function, or `undefined` if it has no body. */
export function endOfFunction(tokens: Tokens, head: Head, parameters: number, limit: number): number | undefined {
  let open = head.to;
  if (tokens.text(open) === ":") {
    // Among a constructor's initializers, braces after a name hold a value.
    do open = tokens.find(tokens.next(open), limit, "{", ";");
    while (tokens.text(open) === "{" && (tokens.isWord(open - 1) || tokens.text(open - 1) === ">"));
  } else if (!tokens.isCpp && tokens.text(open) !== "{") open = afterOldStyleParameters(tokens, parameters, limit);
  if (open >= limit || tokens.text(open) !== "{") return undefined;
  let after = tokens.next(open);
  while (tokens.keyword(after) === "catch") after = tokens.next(tokens.next(after + 1));
  return after - 1;
}

/** The `,` or `;` after a value, or after a head that has none. */
export function endOfValue(tokens: Tokens, from: number, limit: number): number {
  let at = from;
  while (at < limit && tokens.text(at) !== "," && tokens.text(at) !== ";") {
    at = Math.max(tokens.next(at), tokens.isCpp && tokens.isWord(at - 1) ? tokens.afterAngles(at) : 0);
  }
  return Math.min(at, limit);
}

/** Finds the `{` of an old-style definition such as `int f(a, b) int a; char *b; { … }`, or else returns `limit`. */
function afterOldStyleParameters(tokens: Tokens, parameters: number, limit: number): number {
  const after = tokens.next(parameters);
  if (!tokens.isWord(after) || !/^\([\w\s,]+\)$/.test(tokens.slice(parameters, after))) return limit;
  const open = tokens.find(after, Math.min(limit, after + MAX_OLD_STYLE_TOKENS), "{", "=");
  const isNamed = tokens
    .slice(after, open)
    .split(/\W+/)
    .includes(tokens.text(parameters + 1));
  return tokens.text(open - 1) === ";" && isNamed ? open : limit;
}
