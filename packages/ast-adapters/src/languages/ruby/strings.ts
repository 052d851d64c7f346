import type { Source } from "../../source.js";
import { codeChildren } from "../../tree-sitter/code.js";
import type { SyntaxNode } from "../../tree-sitter/syntax-node.js";
import { literalOf } from "./syntax.js";

export interface Word {
  readonly name: string;
  readonly start: number;
}

/** `pay`, `total=`, `Shop::Cart`, `Cart.empty`. */
const NAME = /^(?:(?:\w*::)*([A-Z]\w*)(?:\.(\w+[?!]?))?|([a-z_]\w*[?!=]?))$/;
/** Code that is written as text is often evaluated far from where it stands. */
const ENDS_A_BLOCK = /^[ \t]*end$/m;

/** The names that a string or heredoc may use: the one that it spells, or all its words if it holds code. */
export function wordsOf(node: SyntaxNode, source: Source, isEvaluated: boolean): Word[] {
  const contents = node.children.filter(({ type }) => type === "string_content" || type === "heredoc_content");
  if (isEvaluated || contents.some((content) => ENDS_A_BLOCK.test(source.slice(content)))) {
    return contents.flatMap((content) =>
      [...source.slice(content).matchAll(/(\w+[?!]?)( ?=(?![=~>]))?/g)].flatMap(({ 1: name = "", 2: sets, index }) =>
        (sets ? [name, `${name}=`] : [name]).map((it) => ({ name: it, start: content.start + index })),
      ),
    );
  }
  const names = NAME.exec(literalOf(node, source) ?? "")?.slice(1) ?? [];
  return names.flatMap((name) => (name ? { name, start: node.start } : []));
}

/** The pieces of a string or symbol. One that is interpolated is `undefined`. */
export function partsOf(node: SyntaxNode, source: Source): (string | undefined)[] {
  return codeChildren(node).map((part) => (part.type === "interpolation" ? undefined : source.slice(part)));
}
