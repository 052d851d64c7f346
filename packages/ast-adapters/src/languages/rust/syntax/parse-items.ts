import { loadParser, type Parse } from "../../../kit/tree-sitter/parser.js";
import type { SyntaxNode, SyntaxTree } from "../../../kit/tree-sitter/syntax-node.js";
import { readItems } from "../grammar/items.js";
import type { Code } from "./code.js";
import type { Item } from "./items.js";

const SPACE = 0x20;
const SEMICOLON = 0x3b;
const UNDERSCORE = 0x5f;
const MACRO_ARGUMENTS = /!(?<=\w!)(?<!\b(?:if|while|return|match|in|break)!)\s*[([{]/g;
/** Syntax that the grammar lacks and that changes no name: constant bounds, `box` patterns and `dyn 'a + Trait`. */
const UNKNOWN_SYNTAX =
  /~const\b|\[const\](?= )(?<!!\[const\])|\bconst(?= [\w:]+(?:<.{0,200}>\s+| )for | Fn)|\bbox(?= [\w(])|'\w+ \+(?<=dyn '\w+ \+)/g;

/** Gives each item its node, in one parse if the file is valid. Returns whether the code outside macro calls is. */
export async function parseItems(code: Code, items: readonly Item[]): Promise<boolean> {
  const text = parserInput(code, items);
  const root = readItems(text);
  if (root && attachNodes(items, { root, incomplete: false }, () => undefined).isWhole) return true;
  const parse = await loadParser("rust");
  return attachNodes(items, parse(text), (item) => parseAlone(item, text, parse)).isSound;
}

function attachNodes(
  items: readonly Item[],
  tree: SyntaxTree,
  recover: (item: Item) => SyntaxNode | undefined,
): { isWhole: boolean; isSound: boolean } {
  const nodes = new Map<number, SyntaxNode>();
  indexByEnd(tree.root, nodes);

  let faultsInMacros = 0;
  let ownFaults = 0;
  let isWhole = true;
  const attach = (item: Item, inMacro: boolean): void => {
    if (isParsed(item)) {
      const node = nodes.get(item.end) ?? nodes.get(item.end + 1);
      item.node = node?.start === item.keywordStart ? node : recover(item);
      isWhole &&= item.node !== undefined;
      if (tree.incomplete && (!item.node || hasError(item.node))) {
        if (inMacro) faultsInMacros++;
        else ownFaults++;
      }
    }
    if (item.keyword === "struct") return;
    for (const child of item.children ?? []) attach(child, inMacro || item.keyword === "!");
  };
  for (const item of items) attach(item, false);
  // A macro may give its items a syntax of its own.
  return { isWhole, isSound: !tree.incomplete || (faultsInMacros > 0 && ownFaults === 0) };
}

/** Macros, trait aliases and the flags of `bitflags!` are read token by token instead. */
function isParsed({ keyword, children }: Item): boolean {
  if (keyword === "trait") return children !== undefined;
  return keyword !== "!" && !keyword.startsWith("macro") && !(keyword === "struct" && children);
}

/** The text to parse. It keeps only the items, each from its keyword on, so that those in macro calls parse too. */
export function parserInput({ text, brackets }: Code, items: readonly Item[]): string {
  const bytes = Buffer.alloc(text.length * 2 + 2);
  bytes.write(`${text} `, "utf16le");
  const units = new Uint16Array(bytes.buffer, bytes.byteOffset, text.length + 1);
  const kept = new Uint16Array(units.length).fill(SPACE);
  const keep = (start: number, end: number): void => kept.set(units.subarray(start, end), start);
  const keepItem = (item: Item): void => {
    if (item.keyword === "!") item.children?.forEach(keepItem);
    else if (!isParsed(item)) return;
    else if (item.children) {
      keep(item.keywordStart, item.body + 1);
      item.children.forEach(keepItem);
      keep(brackets.innerEnd(item.body), item.end);
    } else {
      keep(item.keywordStart, item.end);
      // The grammar rejects attributes in some places of a body, such as patterns.
      for (const { index } of item.keyword === "fn" ? text.slice(item.headEnd, item.end).matchAll(/#\[/g) : []) {
        const start = item.headEnd + index;
        if (kept[start] !== SPACE) kept.fill(SPACE, start, brackets.end(start + 1));
      }
      if (item.keyword === "static" && text[item.end - 1] !== ";") kept[item.end] = SEMICOLON;
    }
  };
  items.forEach(keepItem);
  for (const { 0: syntax, index } of text.matchAll(UNKNOWN_SYNTAX)) kept.fill(SPACE, index, index + syntax.length);

  // The remaining macro calls are inside items. Their arguments need not be valid Rust, so they are blanked.
  MACRO_ARGUMENTS.lastIndex = 0;
  while (MACRO_ARGUMENTS.test(text)) {
    const open = MACRO_ARGUMENTS.lastIndex - 1;
    if (kept[open] === SPACE) continue;
    // The grammar takes the `str` of `str![…]` for the type. Names are read from the text, so any other will do.
    if (text.endsWith("str!", open)) kept[open - 2] = UNDERSCORE;
    MACRO_ARGUMENTS.lastIndex = brackets.innerEnd(open);
    kept.fill(SPACE, open + 1, MACRO_ARGUMENTS.lastIndex);
  }
  return Buffer.from(kept.buffer).toString("utf16le");
}

function indexByEnd(list: SyntaxNode, nodes: Map<number, SyntaxNode>): void {
  for (const node of list.children) {
    if (!node.named || node.type === "ERROR") continue;
    nodes.set(node.end, node);
    const last = node.children.at(-1);
    if (last?.type === "declaration_list") indexByEnd(last, nodes);
  }
}

/** Parses an item by itself, because a syntax error nearby has swallowed it. */
function parseAlone(item: Item, text: string, parse: Parse): SyntaxNode | undefined {
  const { keywordStart, children, body, end } = item;
  const alone = children ? `${text.slice(keywordStart, body)}{}` : text.slice(keywordStart, end);
  const [node] = parse(alone, keywordStart).root.children;
  const isItem = node !== undefined && /_(?:item|declaration)$|^associated_type$/.test(node.type);
  return isItem && node.start === keywordStart ? node : undefined;
}

function hasError(node: SyntaxNode): boolean {
  if (node.type === "ERROR" || node.start === node.end) return true;
  return node.children.some((child) => child.type !== "declaration_list" && hasError(child));
}
