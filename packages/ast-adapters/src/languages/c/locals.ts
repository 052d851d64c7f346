import type { Tokens } from "./tokens.js";
import { BASIC_TYPES, looksLikeMacro, QUALIFIERS, STATEMENTS } from "./words.js";

const AFTER_DECLARED_NAME = new Set(["=", ";", ",", ")", "[", "(", "{", ":"]);
const MAX_TYPE_TOKENS = 60;

/**
 * Whether the name at this token declares a variable, a local type or a template parameter. Without types, `a * b` can
 * be a declaration or a product, and is `"maybe"` unless its context decides. `inHead` is true outside function bodies.
 */
export function declaresLocal(tokens: Tokens, at: number, inHead: boolean): boolean | "maybe" {
  const next = tokens.text(at + 1);
  let before = tokens.text(at - 1) === "..." ? at - 2 : at - 1;
  if (["typename", "class"].includes(tokens.keyword(before)) && /^[<,]$/.test(tokens.text(before - 1)))
    return /^[,>=]$/.test(next);
  if (!inHead && next === "{" && /^(?:struct|class|union|enum)$/.test(tokens.keyword(before))) return true;
  if (!inHead && next === "=" && tokens.keyword(before) === "using") return true;
  if (
    !AFTER_DECLARED_NAME.has(next) ||
    (next === "=" && tokens.text(at + 2) === "=") ||
    looksLikeMacro(tokens.text(at))
  )
    return false;
  if (tokens.text(at - 1) === "*" && tokens.text(at - 2) === "(" && next === ")" && tokens.text(at + 2) === "(")
    return inHead || "maybe";

  while (/^(?:[*&]|const|restrict|__restrict)$/.test(tokens.text(before))) before--;
  const isTemplate = tokens.isCpp && tokens.text(before) === ">";
  if (
    !isTemplate &&
    (!tokens.isWord(before) || STATEMENTS.has(tokens.keyword(before)) || QUALIFIERS.has(tokens.keyword(before)))
  )
    return false;
  const isAdjacent = before === at - 1 && !isTemplate;
  if (next === "(" && (inHead || !isTemplate)) return isAdjacent && tokens.isCpp && "maybe";
  if (isAdjacent || BASIC_TYPES.has(tokens.text(before))) return true;

  const start = isTemplate ? templateName(tokens, before) : before;
  if (start === undefined) return false;
  let first = start;
  while (tokens.text(first - 1) === "::" && first > start - MAX_TYPE_TOKENS) first -= 2;
  const lead = tokens.keyword(first - 1);
  const startsStatement = /^[;{}]?$/.test(lead) || (tokens.isWord(first - 1) && !STATEMENTS.has(lead));
  if (startsStatement || next === "(") return startsStatement;
  return (lead === "(" || lead === ",") && (inHead || next === "=" || next === ":" || "maybe");
}

/** Whether the name, which is inside the bracket at `open`, is declared by `auto [a, b]` or by the capture `[a = b]`. */
export function declaresInBrackets(tokens: Tokens, at: number, open: number): boolean {
  if (!tokens.isCpp || tokens.text(open) !== "[" || !/^[[,&]$/.test(tokens.text(at - 1))) return false;
  let before = open - 1;
  while (/^(?:&|const)$/.test(tokens.text(before))) before--;
  if (tokens.text(before) === "auto") return true;
  return tokens.text(at + 1) === "=" && tokens.text(at + 2) !== "=" && /^[({]$/.test(tokens.text(tokens.next(open)));
}

/** The name before the template arguments that end at `close`. */
export function templateName(tokens: Tokens, close: number): number | undefined {
  for (let at = close - 1; at > close - MAX_TYPE_TOKENS && tokens.text(at) !== ";"; at--) {
    if (tokens.text(at) === "<" && tokens.afterAngles(at) === close + 1) return at - 1;
  }
  return undefined;
}
