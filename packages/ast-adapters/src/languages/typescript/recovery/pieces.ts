import { partitionPoint } from "../../../kit/collections.js";
import type { Span } from "../../../kit/source.js";
import type { Parse } from "../../../kit/tree-sitter/parser.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { balanceBrackets } from "./brackets.js";

/** A parsed part of a file. Nodes that reach past `end` end in closing brackets that were added. */
interface Piece {
  readonly root: SyntaxNode;
  /** The tree before any repair, which has all the names and comments. */
  readonly written: SyntaxNode;
  readonly end: number;
}

const STARTS_DECLARATION =
  /^(?:(?:export|import|function|class|interface|type|enum|namespace|const|let|var|async|abstract|declare)[ *]|(?:module\.)?exports\b|@\w)/gm;

/**
 * An unclosed bracket swallows the rest of a file. So a broken file is cut wherever a declaration starts at the left
 * margin, and each piece is parsed alone, with its brackets balanced.
 */
export function parsePieces(text: string, parse: Parse): Piece[] {
  const whole = parse(text);
  if (!whole.incomplete) return [{ root: whole.root, written: whole.root, end: text.length }];
  const starts = [0];
  let afterDecorator = false;
  for (const { index } of text.matchAll(STARTS_DECLARATION)) {
    if (isInsideText(whole.root, index)) continue;
    if (index > 0 && !afterDecorator) starts.push(index);
    afterDecorator = text[index] === "@";
  }
  return starts.map((start, at) => parsePiece(text, { start, end: starts[at + 1] ?? text.length }, parse));
}

function parsePiece(text: string, span: Span, parse: Parse): Piece {
  const code = text.slice(span.start, span.end);
  const { root: written, incomplete } = parse(code, span.start);
  if (!incomplete) return { root: written, written, end: span.end };
  const tokens = tokensOf(written).filter(({ type }) => type !== "comment");
  const repaired = balanceBrackets(text, span, tokens);
  const root = repaired === code ? written : parse(repaired, span.start).root;
  return { root, written, end: tokens.at(-1)?.end ?? span.start };
}

function isInsideText(root: SyntaxNode, offset: number): boolean {
  let node: SyntaxNode | undefined = root;
  while (node && node.type !== "comment" && node.type !== "template_string") node = childAround(node, offset);
  return node !== undefined;
}

function childAround({ children }: SyntaxNode, offset: number): SyntaxNode | undefined {
  const child = children[partitionPoint(children, ({ end }) => end <= offset)];
  return child && child.start < offset ? child : undefined;
}

/** The tokens that are really there: the parser also supplies missing ones, without width. */
function tokensOf(node: SyntaxNode, tokens: SyntaxNode[] = []): SyntaxNode[] {
  if (node.children.length === 0 && node.end > node.start) tokens.push(node);
  for (const child of node.children) tokensOf(child, tokens);
  return tokens;
}
