import type { Language, Tree } from "web-tree-sitter";
import { MAX_DEPTH, SyntaxNode, type SyntaxTree } from "./syntax-node.js";

/*
 * Walking a tree through the cursor API takes as long as parsing it, because every step is marshalled in and out of
 * wasm. This reads the same tree straight from wasm memory instead. The layouts are those of `subtree.h` and
 * `parser.h` in the pinned web-tree-sitter, and a test compares the result with the cursor's for every grammar.
 */
const SUBTREE_SIZE = 8;
const INLINE = { isInline: 1, visible: 2, named: 4, extra: 8, symbol: 1, padding: 6, size: 7 } as const;
const HEAP = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, production: 66 } as const;
const HEAP_FLAG = { visible: 1, named: 2, extra: 4 } as const;
const GRAMMAR = { maxAliases: 36, fieldSlices: 64, fieldEntries: 68, aliases: 84 } as const;
const ERROR_SYMBOL = 0xffff;
const BYTES_PER_CHARACTER = 2;

/** What a grammar rule's alternative does to its children, by their position. */
interface Production {
  readonly fields: (string | undefined)[];
  readonly aliases: { readonly type: string; readonly named: boolean }[];
}

/** Copies the trees of one grammar out of wasm memory. */
export class TreeReader {
  readonly #grammar: Language;
  readonly #productions: Production[] = [];

  constructor(grammar: Language) {
    this.#grammar = grammar;
  }

  /** `offset` is added to every position, for text that was cut out of a larger file. */
  read(tree: Tree, memory: DataView, offset: number): SyntaxTree {
    const { types } = this.#grammar;
    let incomplete = tree.rootNode.hasError;

    /** Appends the visible nodes of the subtree at `slot` to `siblings`, and returns where it ends. */
    const visit = (
      slot: number,
      from: number,
      field: string | undefined,
      alias: Production["aliases"][number] | undefined,
      siblings: SyntaxNode[],
      depth: number,
    ): number => {
      const tag = memory.getUint8(slot);
      if (tag & INLINE.isInline) {
        const start = from + memory.getUint8(slot + INLINE.padding) / BYTES_PER_CHARACTER;
        const end = start + memory.getUint8(slot + INLINE.size) / BYTES_PER_CHARACTER;
        if (alias || tag & INLINE.visible) {
          const type = alias?.type ?? types[memory.getUint8(slot + INLINE.symbol)] ?? "";
          siblings.push(new SyntaxNode(type, field, alias?.named ?? (tag & INLINE.named) !== 0, start, end));
        }
        return end;
      }

      const node = memory.getUint32(slot, true);
      const flags = memory.getUint8(node + HEAP.flags);
      const start = from + memory.getUint32(node + HEAP.padding, true) / BYTES_PER_CHARACTER;
      const end = start + memory.getUint32(node + HEAP.size, true) / BYTES_PER_CHARACTER;
      const visible = alias !== undefined || (flags & HEAP_FLAG.visible) !== 0;
      const childCount = memory.getUint32(node + HEAP.childCount, true);

      let children: SyntaxNode[] | undefined;
      if (childCount > 0 && depth >= MAX_DEPTH) incomplete = true;
      else if (childCount > 0) {
        // A hidden node gives its children, and its field, to its parent.
        children = visible ? [] : siblings;
        const inherited = visible ? undefined : field;
        const childDepth = visible ? depth + 1 : depth;
        const { fields, aliases } = this.#production(memory.getUint16(node + HEAP.production, true), memory);
        let at = from;
        let position = 0;
        for (let child = node - childCount * SUBTREE_SIZE; child < node; child += SUBTREE_SIZE) {
          if (isExtra(child, memory)) at = visit(child, at, undefined, undefined, children, childDepth);
          else at = visit(child, at, fields[position] ?? inherited, aliases[position++], children, childDepth);
        }
      }
      if (visible) {
        const symbol = memory.getUint16(node + HEAP.symbol, true);
        const type = alias?.type ?? (symbol === ERROR_SYMBOL ? "ERROR" : (types[symbol] ?? ""));
        const named = alias?.named ?? (flags & HEAP_FLAG.named) !== 0;
        siblings.push(new SyntaxNode(type, field, named, start, end, children));
      }
      return end;
    };

    const roots: SyntaxNode[] = [];
    visit(tree.rootNode.id, offset, undefined, undefined, roots, 0);
    return { root: roots[0] ?? new SyntaxNode("ERROR", undefined, true, offset, offset), incomplete };
  }

  #production(id: number, memory: DataView): Production {
    this.#productions[id] ??= readProduction(this.#grammar, id, memory);
    return this.#productions[id];
  }
}

function isExtra(slot: number, memory: DataView): boolean {
  const tag = memory.getUint8(slot);
  if (tag & INLINE.isInline) return (tag & INLINE.extra) !== 0;
  return (memory.getUint8(memory.getUint32(slot, true) + HEAP.flags) & HEAP_FLAG.extra) !== 0;
}

function readProduction(grammar: Language, id: number, memory: DataView): Production {
  const production: Production = { fields: [], aliases: [] };
  if (id === 0) return production;
  const address = (grammar as unknown as { 0: number })[0];
  const table = (member: number): number => memory.getUint32(address + member, true);

  const maxAliases = memory.getUint16(address + GRAMMAR.maxAliases, true);
  for (let position = 0; position < maxAliases; position++) {
    const symbol = memory.getUint16(table(GRAMMAR.aliases) + (id * maxAliases + position) * 2, true);
    if (symbol === 0) continue;
    production.aliases[position] = { type: grammar.types[symbol] ?? "", named: grammar.nodeTypeIsNamed(symbol) };
  }

  const slice = table(GRAMMAR.fieldSlices) + id * 4;
  const first = memory.getUint16(slice, true);
  for (let index = first; index < first + memory.getUint16(slice + 2, true); index++) {
    const entry = table(GRAMMAR.fieldEntries) + index * 4;
    const isInherited = memory.getUint8(entry + 3) !== 0;
    if (isInherited) continue;
    production.fields[memory.getUint8(entry + 2)] ??= grammar.fields[memory.getUint16(entry, true)] ?? undefined;
  }
  return production;
}
