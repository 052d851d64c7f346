import { followBrackets } from "../../kit/missing-brackets.js";
import type { Parse } from "../../kit/tree-sitter/parser.js";
import { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

/** A keyword that opens a declaration in the first column, or else a comment or string that could hide one. */
const DECLARATION_OR_LITERAL =
  /^(func|type|var|const|import)\b|\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|`[^`]*`|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/gm;
const MAX_CLOSERS = 50;

/** Parses each declaration of a broken file by itself, so that one unclosed bracket cannot swallow the rest. */
export function recoverDeclarations(text: string, parse: Parse): SyntaxNode[] {
  const starts = [0];
  for (const match of text.matchAll(DECLARATION_OR_LITERAL)) if (match[1] && match.index > 0) starts.push(match.index);
  return starts.flatMap((start, at) => {
    const piece = text.slice(start, starts[at + 1]);
    const { root, incomplete } = parse(`${piece}\n`, start);
    if (!incomplete) return root.children;
    const code = piece.replace(/(?:\n[ \t]*(?:\/\/.*)?){1,200}$/, "");
    const end = start + code.length;
    const comments = parse(piece.slice(code.length), end).root.children;
    // The added closing brackets lie past the end of the code, so they are clipped from the tree again.
    const closed = parse(`${code}${missingClosers(code) || "\n"}`, start).root;
    return [...clip(closed, end).children, ...comments];
  });
}

function missingClosers(code: string): string {
  const open = followBrackets(code.replace(DECLARATION_OR_LITERAL, "")).slice(-MAX_CLOSERS);
  return open.reduceRight((closers, { closer }) => `${closers}${closer}\n`, "");
}

function clip(node: SyntaxNode, end: number): SyntaxNode {
  if (node.end <= end) return node;
  const children = node.children.filter((child) => child.start < end).map((child) => clip(child, end));
  return new SyntaxNode(node.type, node.field, node.named, node.start, end, children);
}
