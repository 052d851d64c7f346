import { rewrite } from "../../../kit/signature-text.js";
import type { Span } from "../../../kit/source.js";
import { toSpaces } from "../../../kit/text.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";

/** Each kind of bracket has a weight of its own, so that one sum tells whether all kinds balance. */
const WEIGHTS = new Map([
  ["(", 1],
  [")", -1],
  ["[", 2 ** 16],
  ["]", -(2 ** 16)],
  ["{", 2 ** 32],
  ["${", 2 ** 32],
  ["}", -(2 ** 32)],
]);

/** A line, the lines indented under it, and those at its own margin that start by closing a bracket. */
interface Block {
  readonly start: number;
  readonly indent: number;
  balance: number;
}

/**
 * Gives the text of one top-level declaration with its brackets balanced, and every offset as it was. The innermost
 * blocks that do not balance are blanked, and what the declaration itself leaves open is closed at its end.
 */
export function balanceBrackets(text: string, piece: Span, tokens: readonly SyntaxNode[]): string {
  if (balanceOf(tokens.map(({ type }) => type)) === 0) return text.slice(piece.start, piece.end);
  const { unbalanced, closers } = findUnbalanced(text, piece, tokens);
  const blanks = unbalanced.map(({ start, end }) => ({ start, end, text: toSpaces(text.slice(start, end)) }));
  return rewrite(text, piece, blanks) + (closers && `\n${closers}`);
}

function findUnbalanced(
  text: string,
  piece: Span,
  tokens: readonly SyntaxNode[],
): { unbalanced: Span[]; closers: string } {
  const blocks: Block[] = [];
  const unbalanced: Span[] = [];
  let end = piece.start;
  const leave = (): void => {
    const { start, balance } = blocks.pop() as Block;
    if (balance === 0) return;
    while ((unbalanced.at(-1)?.start ?? -1) >= start) unbalanced.pop();
    unbalanced.push({ start, end });
  };
  for (const token of tokens) {
    const weight = WEIGHTS.get(token.type) ?? 0;
    const lineBreak = text.slice(end, token.start).lastIndexOf("\n");
    if (lineBreak !== -1 || blocks.length === 0) {
      const indent = token.start - end - lineBreak - 1;
      while ((blocks.at(-1)?.indent ?? -1) > (weight < 0 ? indent : indent - 1)) leave();
      if (weight >= 0 || blocks.length === 0) blocks.push({ start: token.start, indent, balance: 0 });
    }
    (blocks.at(-1) as Block).balance += weight;
    end = token.end;
  }
  while (blocks.length > 1) leave();
  // A declaration that lacks only its last brace, or the end of a call around that, is worth keeping.
  const closers = ["}", ")", "]", "})"].find((candidate) => balanceOf([...candidate]) === -(blocks[0]?.balance ?? 0));
  if (closers === undefined && blocks.length > 0) leave();
  return { unbalanced, closers: closers ?? "" };
}

function balanceOf(tokens: readonly string[]): number {
  return tokens.reduce((sum, token) => sum + (WEIGHTS.get(token) ?? 0), 0);
}
