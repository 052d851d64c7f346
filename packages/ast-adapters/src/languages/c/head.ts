import type { Tokens } from "./tokens.js";
import { BASIC_TYPES, looksLikeMacro, TAKES_ARGUMENTS } from "./words.js";

/** A name in a declaration, such as `f`, `A<T>::f`, `~A` or `operator==`. Positions count tokens. */
export interface Name {
  readonly text: string;
  /** The classes and namespaces written before it. */
  readonly owner: string;
  /** `from` is its first token with the owner, `at` the token of the name itself, and `to` the token after it. */
  readonly from: number;
  readonly at: number;
  readonly to: number;
  /** How many names and basic types come before it, and how many of those do not look like macros. */
  readonly typesBefore: number;
  readonly plainTypesBefore: number;
}

/** A declaration up to its body, its value or its end. */
export interface Head {
  readonly from: number;
  /** The position of the `{`, `;`, `=`, `:` or `,` that ends it. */
  readonly to: number;
  readonly names: readonly Name[];
  /** The keywords outside brackets, with the position of the first of each. */
  readonly keywords: ReadonlyMap<string, number>;
  /** The parentheses around a name, as in `void (*name)(int)`. */
  readonly wrapped: number | undefined;
}

const ENDS = new Set(["{", "}", ";", "=", ":", ","]);

export function readHead(tokens: Tokens, from: number, limit: number): Head {
  const names: Name[] = [];
  const keywords = new Map<string, number>();
  let wrapped: number | undefined;
  let [at, types, plainTypes, isTrailing] = [from, 0, 0, false];
  while (at < limit && !ENDS.has(tokens.text(at))) {
    const text = tokens.keyword(at);
    const name = readName(tokens, at, types, plainTypes);
    if (name) {
      if (!isTrailing) names.push(name);
      types++;
      if (!looksLikeMacro(name.text)) plainTypes++;
      at = name.to;
      continue;
    }
    if (tokens.isWord(at) && !keywords.has(text)) keywords.set(text, at);
    if (BASIC_TYPES.has(text) || text.includes("typeof") || text === "decltype")
      [types, plainTypes] = [types + 1, plainTypes + 1];
    if (text === "->") isTrailing = true;
    if (text === "(" && !isTrailing && isWrapper(tokens, at)) wrapped ??= at;
    if (text === "template") at = tokens.afterAngles(at + 1);
    else at = tokens.next(TAKES_ARGUMENTS.has(text) && tokens.text(at + 1) === "(" ? at + 1 : at);
  }
  return { from, to: Math.min(at, limit), names, keywords, wrapped };
}

function isWrapper(tokens: Tokens, at: number): boolean {
  const after = tokens.next(at);
  if (tokens.text(after) === "(" || (tokens.text(after) === "[" && tokens.text(after + 1) !== "[")) return true;
  return tokens.text(at + 1) === "*";
}

function readName(tokens: Tokens, from: number, typesBefore: number, plainTypesBefore: number): Name | undefined {
  const owners: string[] = [];
  for (let at = from; ; ) {
    const found = (text: string, to: number): Name => {
      return { text, owner: owners.join("::"), from, at, to, typesBefore, plainTypesBefore };
    };
    if (tokens.keyword(at) === "operator") {
      let to = at + (tokens.text(at + 1) === "(" ? 3 : 2);
      while (to < tokens.length && !["(", ";", "{"].includes(tokens.text(to))) {
        to = Math.max(to + 1, tokens.isWord(to - 1) ? tokens.afterAngles(to) : 0);
      }
      const symbol = tokens
        .slice(at + 1, to)
        .replace(/\s+/g, " ")
        .replace(/ (?=[*&[])/g, "");
      return found(tokens.isWord(at + 1) ? `operator ${symbol}` : `operator${symbol.replaceAll(" ", "")}`, to);
    }
    if (tokens.text(at) === "~" && tokens.isName(at + 1))
      return found(`~${tokens.text(at + 1)}`, tokens.afterAngles(at + 2));
    if (!tokens.isName(at)) return undefined;
    const to = tokens.afterAngles(at + 1);
    const next = tokens.keyword(to + 1) === "template" ? to + 2 : to + 1;
    const continues = tokens.isName(next) || tokens.text(next) === "~" || tokens.text(next) === "operator";
    if (tokens.text(to) !== "::" || !continues) return found(tokens.text(at), to);
    owners.push(tokens.text(at));
    at = next;
  }
}
