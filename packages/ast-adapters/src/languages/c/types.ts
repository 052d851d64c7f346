import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { byWord, words } from "../../kit/words.js";
import { ITEMS } from "../../kit/wrappers.js";
import { isClass } from "./classes.js";
import { templateName } from "./locals.js";
import type { SymbolTable } from "./symbol-table.js";
import type { Tokens } from "./tokens.js";

/** Tags a pointer, an array, or a standard type that acts as a pointer. A class with `operator->` is none of these. */
export const POINTER = "pointer";

/** The standard types that hold values of their first argument. */
const CONTAINERS = byWord(
  Object.entries({
    [POINTER]: "unique_ptr shared_ptr optional",
    [ITEMS]: "vector array deque list set unordered_set span",
  }),
);
/** The standard types whose members are certainly not the project's. Many others stand for one of their arguments. */
const PLAIN = words("string wstring string_view map unordered_map mutex thread atomic stringstream ostringstream");
const MAX_DEPTH = 8;

/** Reads written types from their ends, once their names have been looked up. Each gives a value of that type. */
export class Types {
  readonly #links: LinksBuilder;
  readonly #tokens: Tokens;
  /** What the name at each token means. A name in `std` is external. */
  readonly #names = new Map<number, Ref>();

  constructor(links: LinksBuilder, tokens: Tokens) {
    this.#links = links;
    this.#tokens = tokens;
  }

  noteName(at: number, ref: Ref): void {
    this.#names.set(at, ref);
  }

  noteStandard(at: number): void {
    this.#names.set(at, EXTERNAL);
  }

  /** The type that ends just before this token. */
  before(after: number, depth = 0): Ref {
    const [tokens, links] = [this.#tokens, this.#links];
    let last = after - 1;
    while (/^(?:&|const|volatile|restrict|__restrict)$/.test(tokens.text(last))) last--;
    if (depth > MAX_DEPTH) return UNKNOWN;
    if (tokens.text(last) === "*") return this.pointerTo(this.before(last, depth + 1));
    const at = tokens.text(last) === ">" ? templateName(tokens, last) : last;
    const type = at === undefined ? undefined : this.#names.get(at);
    if (at === undefined || type === undefined) return UNKNOWN;
    const tag = at < last ? CONTAINERS.get(tokens.text(at)) : undefined;
    if (!tag) return type === EXTERNAL && !PLAIN.has(tokens.text(at)) ? UNKNOWN : links.instance(type);
    const container = links.wrap(tag, this.before(this.#endOfItem(at + 2, last), depth + 1));
    // Without `std::`, the name may be that of the project's own class.
    return type === EXTERNAL ? container : links.either(links.instance(type), container);
  }

  /** The type of the variable whose name is at this token, or the result of such a function. */
  ofDeclared(at: number): Ref {
    const tokens = this.#tokens;
    let from = at;
    while (tokens.text(from - 1) === "::") {
      const owner = tokens.text(from - 2) === ">" ? templateName(tokens, from - 2) : from - 2;
      if (owner === undefined || !tokens.isName(owner)) return UNKNOWN;
      from = owner;
    }
    const type = this.before(from);
    if (tokens.text(at + 1) !== "[" || tokens.text(at + 2) === "[") return type;
    return tokens.text(tokens.next(at + 1)) === "[" ? UNKNOWN : this.pointerTo(type);
  }

  pointerTo(value: Ref): Ref {
    return value === UNKNOWN ? UNKNOWN : this.#links.wrap(POINTER, value);
  }

  /** Says what the file's variables hold, what its functions return, and what its classes inherit. */
  describeSymbols({ positions, symbols }: SymbolTable): void {
    const [tokens, links] = [this.#tokens, this.#links];
    for (const [at, position] of positions) {
      const kind = symbols[position]?.kind;
      if (isClass(kind)) links.describe(position, { bases: this.#bases(at) });
      else if (kind === "function" || kind === "method") links.describe(position, { returns: this.#result(at) });
      else if (kind === "type" && tokens.text(at + 1) === "=") {
        links.describe(position, { is: this.before(tokens.find(at, tokens.length, ";")) });
      } else if (kind === "type" || kind === "field" || kind === "variable" || kind === "constant") {
        links.describe(position, { is: this.ofDeclared(at) });
      }
    }
  }

  #result(at: number): Ref {
    const tokens = this.#tokens;
    if (tokens.text(at - 1) !== "auto") return this.ofDeclared(at);
    const arrow = tokens.find(at, tokens.length, "->", "{", ";");
    if (tokens.text(arrow) !== "->") return UNKNOWN;
    return this.before(tokens.find(arrow, tokens.length, "{", ";", "=", "override", "final", "requires"));
  }

  #bases(at: number): Ref[] {
    const tokens = this.#tokens;
    let end = tokens.afterAngles(at + 1);
    if (tokens.text(end) === "final") end++;
    const bases: Ref[] = [];
    if (tokens.text(end) !== ":") return bases;
    const open = tokens.find(end, tokens.length, "{");
    while (end < open) {
      end = this.#endOfItem(end + 1, open);
      bases.push(this.before(end));
    }
    return bases;
  }

  /** The next comma outside brackets and template arguments, or `limit`. */
  #endOfItem(from: number, limit: number): number {
    const tokens = this.#tokens;
    let at = from;
    while (at < limit && tokens.text(at) !== ",") at = Math.max(tokens.next(at), tokens.afterAngles(at));
    return Math.min(at, limit);
  }
}
