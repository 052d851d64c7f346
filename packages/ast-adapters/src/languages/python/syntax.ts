import type { Source, Span } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

/** Whether the node is more than punctuation, a keyword or a comment. */
export function isCode(node: SyntaxNode): boolean {
  return node.named && node.type !== "comment" && node.type !== "line_continuation";
}

export function firstCode(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return node?.children.find(isCode);
}

/** The blocks that run in the same scope as the statement itself: those of `if`, `try`, `with`, loops and `match`. */
export function forEachBlock(statement: SyntaxNode, visit: (block: SyntaxNode) => void): void {
  if (!HAS_BLOCKS.has(statement.type)) return;
  for (const child of statement.children) {
    if (child.type === "block") visit(child);
    else forEachBlock(child, visit);
  }
}

const HAS_BLOCKS = new Set([
  ...["if", "for", "while", "try", "with", "match"].map((keyword) => `${keyword}_statement`),
  ...["elif", "else", "except", "finally", "case"].map((keyword) => `${keyword}_clause`),
]);

/** Visits what an assignment target stores into: each name, attribute and subscript of `a, (b.c, *d[0])`. */
export function forEachTarget(target: SyntaxNode | undefined, visit: (leaf: SyntaxNode) => void): void {
  if (!target) return;
  if (target.type === "identifier" || target.type === "attribute" || target.type === "subscript") visit(target);
  else for (const child of target.children) if (child.named) forEachTarget(child, visit);
}

/** The name that an expression ends in, whatever is called or subscripted: `c` for `a.b.c[T]` and `a.c(1)`. */
export function lastName(node: SyntaxNode | undefined, source: Source): string {
  switch (node?.type) {
    case "identifier":
      return source.slice(node);
    case "attribute":
      return lastName(node.children.at(-1), source);
    case "call":
    case "subscript":
    case "generic_type":
    case "type":
    case "decorator":
      return lastName(firstCode(node), source);
    default:
      return "";
  }
}

/** The identifier that a parameter binds. The separators `*` and `/` have none. */
export function parameterName(parameter: SyntaxNode | undefined): SyntaxNode | undefined {
  return !parameter || parameter.type === "identifier" ? parameter : parameterName(firstCode(parameter));
}

/** The name that `type X[T] = …` defines. The grammar also takes `type(x).y = …` for such a statement. */
export function aliasName(statement: SyntaxNode): SyntaxNode | undefined {
  const left = firstCode(statement.get("left"));
  const name = left?.type === "generic_type" ? left.children[0] : left;
  return name?.type === "identifier" ? name : undefined;
}

/** What lies between the quotes of a string literal that is neither bytes nor formatted. */
export function stringContent(node: SyntaxNode | undefined, source: Source): Span | undefined {
  if (node?.type !== "string") return undefined;
  const open = node.children[0];
  const close = node.children.at(-1);
  if (!open || !close || open === close || /[bft]/i.test(source.slice(open))) return undefined;
  return { start: open.end, end: close.start };
}
