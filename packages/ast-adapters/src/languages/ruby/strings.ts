import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { literalOf } from "./syntax.js";

export interface Word {
  readonly name: string;
  readonly start: number;
}

/** `pay`, `total=`, `Shop::Cart`, `Cart.empty`, and a route's `shop/carts#show`. */
const NAME = /^(?:(?:\w*::)*([A-Z]\w*)(?:\.(\w+[?!]?))?|(?:[\w/]*#)?([a-z_]\w*[?!=]?))$/;
/** Code that is written as text is often evaluated far from where it stands. */
const ENDS_A_BLOCK = /^[ \t]*end$/m;

/** The names that a string or heredoc may use: the one that it spells, or all its words if it holds code. */
export function wordsOf(node: SyntaxNode, source: Source, isEvaluated: boolean): Word[] {
  const contents = node.children.filter(({ type }) => type === "string_content" || type === "heredoc_content");
  if (isEvaluated || contents.some((content) => ENDS_A_BLOCK.test(source.slice(content)))) {
    return contents.flatMap((content) => wordsInCode(source.slice(content), content.start));
  }
  const names = NAME.exec(literalOf(node, source) ?? "")?.slice(1) ?? [];
  return names.flatMap((name) => (name ? { name, start: node.start } : []));
}

/** Every word of code that is not parsed, and that starts at `offset`. */
export function wordsInCode(code: string, offset: number): Word[] {
  return [...code.matchAll(/(\w+[?!]?)( ?=(?![=~>]))?/g)].flatMap(({ 1: name = "", 2: sets, index }) =>
    (sets ? [name, `${name}=`] : [name]).map((it) => ({ name: it, start: offset + index })),
  );
}

/** The pieces of a string, a symbol or a sum of strings. One that is computed is `undefined`. */
export function partsOf(node: SyntaxNode, source: Source): (string | undefined)[] {
  if (node.type !== "binary") {
    return codeChildren(node).map((part) => (part.type === "interpolation" ? undefined : source.slice(part)));
  }
  return codeChildren(node).flatMap((operand) =>
    operand.type === "string" || isSum(operand) ? partsOf(operand, source) : [undefined],
  );
}

export function isSum(node: SyntaxNode): boolean {
  return node.type === "binary" && node.get("operator")?.type === "+";
}
