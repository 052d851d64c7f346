import type { Span } from "../../../kit/source.js";
import { matchAt } from "../../../kit/text.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { plainName, skipSpace, skipSpaceBack } from "./characters.js";
import type { Code } from "./code.js";

/**
 * An item outside any function, found from its keywords and brackets alone. That works inside macro calls, around
 * syntax errors, and for syntax that is newer than the grammar.
 */
export interface Item extends Span {
  /** `fn`, `impl`, `macro_rules` and so on. A macro call is `!`, and `extern crate` is `crate`. */
  readonly keyword: string;
  /** Empty for `impl`, `use` and `extern`. */
  readonly name: string;
  /** The end of whatever came before, so the documentation lies between this and `headStart`. */
  readonly gapStart: number;
  /** The item's attributes, each from `#` to `]`. */
  readonly attributes: readonly Span[];
  /** From the visibility up to the end of the name or, without one, of the keyword. */
  readonly headStart: number;
  readonly headEnd: number;
  readonly keywordStart: number;
  readonly isPublic: boolean;
  /** The words before the keyword, such as `async unsafe `. */
  readonly modifiers: string;
  /** Where its braces or a macro's arguments open, or -1. */
  readonly body: number;
  /** Absent for a macro call whose arguments are not items. */
  readonly children: readonly Item[] | undefined;
  /** The item's syntax node, once `parseItems` has run. */
  node: SyntaxNode | undefined;
}

const NAME = String.raw`(?:r#)?[\w\x80-\uffff]+`;
const HEAD = new RegExp(
  String.raw`(pub\b\s*(?:\([^()]*\)\s*)?)?((?:(?:default|final|const|async|gen|unsafe|safe|auto|extern(?:\s*" *")?)\s+){0,6})` +
    String.raw`(?:(fn|struct|enum|union|trait|type|mod|const|static|macro|macro_rules\s*!|extern\s+crate)` +
    String.raw`(?:\s+|(?<=!))(?:(?:mut|ref)\s+)?(${NAME})|(impl|use|extern)\b)`,
  "y",
);
const MACRO_CALL = new RegExp(String.raw`(?:::)?(?:${NAME}::){0,16}(${NAME})\s*!\s*(?=[([{])`, "y");
const ENDS_AT_SEMICOLON = new Set(["const", "static", "type", "use", "crate"]);
const HOLDS_ITEMS = new Set(["mod", "impl", "trait", "extern"]);
/** These macros choose between blocks of items. */
const BRANCHING = new Set(["cfg_if", "cfg_select", "cfg_match"]);
const MAX_DEPTH = 64;

/** `complete` is false when something that is no item had to be passed over. */
export function findItems(code: Code): { items: Item[]; complete: boolean } {
  const finder = new ItemFinder(code);
  return { items: finder.list(0, code.text.length, 0), complete: finder.faults === 0 };
}

class ItemFinder {
  faults = 0;
  readonly #code: Code;

  constructor(code: Code) {
    this.#code = code;
  }

  list(from: number, to: number, depth: number, stopAtFault = false): Item[] {
    const { text, brackets } = this.#code;
    const items: Item[] = [];
    let attributes: Span[] = [];
    let gapStart = from;
    for (let at = skipSpace(text, from); at < to; at = skipSpace(text, at)) {
      const open = text[at] === "#" ? skipSpace(text, text[at + 1] === "!" ? at + 2 : at + 1) : -1;
      if (text[open] === "[") {
        if (text[at + 1] !== "!") attributes.push({ start: at, end: brackets.end(open) });
        at = brackets.end(open);
        continue;
      }
      const item = depth < MAX_DEPTH ? this.#item(gapStart, attributes, at, to, depth) : undefined;
      if (item) items.push(item);
      else if (text[at] !== ";") {
        this.faults++;
        if (stopAtFault) break;
      }
      at = gapStart = item?.end ?? this.#skipFault(at, to);
      attributes = [];
    }
    return items;
  }

  #item(gapStart: number, attributes: Span[], headStart: number, to: number, depth: number): Item | undefined {
    const { text, brackets } = this.#code;
    const call = matchAt(MACRO_CALL, text, headStart);
    const head = call ?? matchAt(HEAD, text, headStart);
    if (!head) return undefined;
    const headEnd = headStart + head[0].length;
    if (headEnd > to) return undefined;
    const [, visibility = "", modifiers = "", named, name = "", nameless = ""] = call ? [] : head;
    const keyword = call ? "!" : named ? keywordOf(named) : nameless;

    const isMacro = call !== null || keyword === "macro_rules";
    const stop = isMacro ? skipSpace(text, headEnd) : this.#findStop(keyword, headEnd, to);
    const body = stop < to && brackets.end(stop) > 0 ? stop : -1;
    let end = body === -1 ? stop + 1 : brackets.end(body);
    if (body === -1 && text[stop] !== ";") {
      end = skipSpaceBack(text, stop);
      // `thread_local!` lets its last item go without a semicolon.
      if (keyword !== "static" || depth === 0) this.faults++;
    } else if (isMacro && text[end] === ";") end++;

    let children: Item[] | undefined;
    const isFlags = keyword === "struct" && text[headEnd] === ":";
    if (body !== -1 && call) children = this.#macroItems(call[1] ?? "", body, depth);
    else if (body !== -1 && (HOLDS_ITEMS.has(keyword) || isFlags)) {
      children = this.list(body + 1, brackets.innerEnd(body), depth + 1);
    }
    return {
      keyword,
      name: plainName(name),
      start: attributes[0]?.start ?? headStart,
      end,
      gapStart,
      attributes,
      headStart,
      headEnd,
      keywordStart: headStart + visibility.length + modifiers.length,
      isPublic: visibility !== "" && !visibility.includes("(self)"),
      modifiers,
      body,
      children,
      node: undefined,
    };
  }

  /** The `;` or `{` that ends an item's head or, if that is missing, where the next item starts. */
  #findStop(keyword: string, from: number, to: number): number {
    const { text, brackets } = this.#code;
    const hasBraces = !ENDS_AT_SEMICOLON.has(keyword);
    for (let at = from; at < to; at++) {
      const character = text[at];
      if (character === ";") return at;
      if (character === "\n") {
        const next = skipSpace(text, at);
        if (startsItem(text, next)) return Math.min(next, to);
        at = next - 1;
      }
      const end = brackets.end(at);
      if (end === 0) continue;
      // Braces in a head hold a constant argument, as in `Buffer<{ N + 1 }>`, or a macro's arguments.
      if (hasBraces && character === "{" && text[at - 1] !== "!") {
        const isArgument = text[skipSpaceBack(text, at) - 1] === "<" || /[>,]/.test(text.charAt(skipSpace(text, end)));
        if (!isArgument) return at;
      }
      if (!brackets.balanced && brackets.innerEnd(at) === end) return Math.min(end, to);
      at = end - 1;
    }
    return to;
  }

  /** A macro's arguments count only if they are items from first to last. */
  #macroItems(name: string, open: number, depth: number): Item[] | undefined {
    const { text, brackets } = this.#code;
    const faults = this.faults;
    const to = brackets.innerEnd(open);
    let items: Item[] = [];
    if (BRANCHING.has(name)) {
      for (let at = open + 1; at < to; at = brackets.end(at) || at + 1) {
        if (text[at] === "{") for (const item of this.list(at + 1, brackets.innerEnd(at), depth + 1)) items.push(item);
      }
    } else items = this.list(open + 1, to, depth + 1, brackets.balanced);
    // Beside a syntax error, a block that opens with an item is taken for a damaged block of items.
    const isDamaged = !brackets.balanced && items[0]?.gapStart === open + 1;
    if (this.faults === faults || isDamaged) return items;
    this.faults = faults;
    return undefined;
  }

  /** Goes on after the statement, block or line. */
  #skipFault(from: number, to: number): number {
    const { text, brackets } = this.#code;
    for (let at = from; at < to; at = brackets.end(at) || at + 1) {
      if (text[at] === "{") return brackets.end(at);
      if (text[at] === ";" || text[at] === "\n") return at + 1;
    }
    return to;
  }
}

/** Among generics and after `=`, neither `const` nor an attribute starts an item. */
function startsItem(text: string, at: number): boolean {
  const keyword = text[at] === "#" ? "#" : matchAt(HEAD, text, at)?.[3];
  if (keyword !== "#" && keyword !== "const") return keyword !== undefined;
  return !"<,=]".includes(text.charAt(skipSpaceBack(text, at) - 1));
}

function keywordOf(written: string): string {
  if (written.endsWith("!")) return "macro_rules";
  return written.endsWith("crate") ? "crate" : written;
}

/** The items of a list, with those inside macro calls in the place of the calls. */
export function withoutWrappers(items: readonly Item[], found: Item[] = []): Item[] {
  for (const item of items) {
    if (item.keyword !== "!") found.push(item);
    else if (item.children) withoutWrappers(item.children, found);
  }
  return found;
}

/** The first match of `pattern` in one of the item's attributes. */
export function matchAttribute({ source }: Code, item: Item, pattern: RegExp): RegExpExecArray | undefined {
  for (const attribute of item.attributes) {
    const match = pattern.exec(source.slice(attribute));
    if (match) return match;
  }
  return undefined;
}
