import { createRequire } from "node:module";
import { messageOf } from "@arch-index/model";
import { getOrCreate } from "../collections.js";
import { MAX_DEPTH, SyntaxNode } from "./syntax-node.js";

/** The part of the optional `tree-sitter` package that is used. */
interface Binding {
  setLanguage(grammar: unknown): void;
  parse(text: string): { readonly rootNode: { readonly hasError: boolean }; walk(): Cursor };
}

interface Cursor {
  readonly nodeType: string;
  readonly currentFieldName: string | undefined;
  readonly nodeIsNamed: boolean;
  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

/** The grammars with a native build. Their packages are optional peers, and a test compares their facts with wasm's. */
const GRAMMARS: readonly string[] = ["python", "rust"];

const bindings = new Map<string, Binding | string>();
let isWanted = false;

/** Chooses where the next trees come from. Gives the reason if the language's binding is `wanted` and does not load. */
export function preferNative(wanted: boolean, language: string): string | undefined {
  isWanted = wanted;
  const binding = bindingOf(language);
  return typeof binding === "string" ? binding : undefined;
}

/**
 * `undefined` leaves the text to wasm. That includes all broken or very deep code: versions of tree-sitter recover
 * differently, and the index must not depend on the parser.
 */
export function parseNatively(grammar: string, text: string, offset: number): SyntaxNode | undefined {
  const binding = bindingOf(grammar);
  if (typeof binding !== "object") return undefined;
  const tree = binding.parse(text);
  return tree.rootNode.hasError ? undefined : copy(tree.walk(), offset, 0);
}

function bindingOf(grammar: string): Binding | string | undefined {
  if (!isWanted || !GRAMMARS.includes(grammar)) return undefined;
  return getOrCreate(bindings, grammar, () => load(grammar));
}

function load(grammar: string): Binding | string {
  const peer = createRequire(import.meta.url);
  try {
    const binding: Binding = new (peer("tree-sitter"))();
    binding.setLanguage(peer(`tree-sitter-${grammar}`));
    return binding;
  } catch (error) {
    return messageOf(error).split("\n")[0] ?? "";
  }
}

function copy(cursor: Cursor, offset: number, depth: number): SyntaxNode | undefined {
  const { nodeType, currentFieldName, nodeIsNamed, startIndex, endIndex } = cursor;
  let children: SyntaxNode[] | undefined;
  if (cursor.gotoFirstChild()) {
    // The wasm reader's depth also counts a last level of hidden nodes, so this limit is one lower.
    if (depth + 1 >= MAX_DEPTH) return undefined;
    children = [];
    do {
      const child = copy(cursor, offset, depth + 1);
      if (!child) return undefined;
      children.push(child);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  return new SyntaxNode(nodeType, currentFieldName, nodeIsNamed, startIndex + offset, endIndex + offset, children);
}
