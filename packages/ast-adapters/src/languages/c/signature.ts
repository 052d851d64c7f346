import type { SymbolKind } from "@arch-index/model";
import type { Declarator } from "./declarator.js";
import type { Head } from "./head.js";
import type { DeclarationContext, Details } from "./symbol-table.js";
import type { Tokens } from "./tokens.js";
import { SPECIFIERS, TAKES_ARGUMENTS } from "./words.js";

/** The signature and role of a function, variable or typedef. `first` is the head that holds the type. */
export function describe(
  tokens: Tokens,
  first: Head,
  head: Head,
  { name, parameters, isTyped }: Declarator,
  kind: SymbolKind,
  hasBody: boolean,
  context: DeclarationContext,
): Details {
  const { keywords } = first;
  const isStatic = keywords.has("static");
  const tags = isStatic ? ["static"] : [];
  const own = typeText(tokens, head.from, name.from);
  const type = head === first ? own : `${sharedType(tokens, first)} ${own}`.trim();
  if (parameters === undefined || (kind !== "function" && kind !== "method")) {
    const isExtern = keywords.has("extern") && tokens.text(head.to) !== "=";
    const isPrototype = isExtern || (isStatic && kind === "field" && tokens.text(head.to) === ";");
    const rest = /^[()[]$/.test(tokens.text(name.to)) && (parameters !== undefined || tokens.text(name.to) !== "(");
    const detail = `: ${type}${rest ? tokens.slice(name.to, head.to) : ""}`;
    return {
      detail,
      isStatic,
      tags: isExtern ? ["declaration"] : tags,
      role: isPrototype ? "prototype" : "definition",
    };
  }

  const after = tokens.next(parameters);
  const trailing = tokens.slice(after, head.to);
  const given = tokens.text(head.to) === "=" ? tokens.text(head.to + 1) : "";
  const isOverride = /\boverride\b/.test(trailing);
  const isVirtual = keywords.has("virtual") || isOverride;
  const isPrototype = !hasBody && given === "";
  const result = /->\s*(.*?)\s*(?:\b(?:override|final)\b.*)?$/s.exec(trailing)?.[1] ?? type;
  if (isVirtual) tags.push(given === "0" ? "abstract" : "virtual");
  if (given === "delete" || given === "default") tags.push(given);
  if (isPrototype) tags.push("declaration");
  const isConstructor =
    name.text === (name.owner.split("::").at(-1) || context.className) || (!isTyped && head === first);
  return {
    detail:
      tokens.slice(parameters, after) + (tokens.text(after) === "const" ? " const" : "") + (result && ` -> ${result}`),
    tags,
    isStatic,
    isVirtual,
    isOverride,
    role: isConstructor ? "constructor" : isPrototype ? "prototype" : "definition",
  };
}

/** The type that the names of a list share, such as `int` in `static int *a, b`. */
function sharedType(tokens: Tokens, first: Head): string {
  const to = tokens.text(first.to) === "{" ? first.to : (first.names.at(-1)?.from ?? first.to);
  return typeText(tokens, first.from, to).replace(/[\s*&(]+$/, "");
}

/** The code without specifiers, attributes and template parameters. */
function typeText(tokens: Tokens, from: number, to: number): string {
  let text = "";
  for (let at = from; at < to; ) {
    const word = tokens.keyword(at);
    const isAttribute = TAKES_ARGUMENTS.has(word) && !/type|Atomic/.test(word) && tokens.text(at + 1) === "(";
    if (word === "template") at = tokens.afterAngles(at + 1);
    else if (isAttribute) at = tokens.next(at + 1);
    else if (word === "[" && tokens.text(at + 1) === "[") at = tokens.next(at);
    else if (SPECIFIERS.has(word) || word.startsWith('"')) at++;
    else text += (text && tokens.start(at) > tokens.end(at - 1) ? " " : "") + tokens.text(at++);
  }
  return text;
}
