import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

export const COMMENT = /^(?:\/\/+|#(?!\[))/;

const TEXT = new Set(["string_content", "escape_sequence"]);

/** A `mixin` is a method of a trait. */
export const SPACE = {
  type: 1,
  function: 2,
  constant: 4,
  method: 8,
  property: 16,
  case: 32,
  namespace: 64,
  mixin: 128,
} as const;

/** The key of a full name in the global scope. Only the names of constants are case-sensitive. */
export function keyOf(fullName: string, space: number): string {
  return space === SPACE.constant ? fullName : fullName.toLowerCase();
}

export function inNamespace(namespace: string, name: string): string {
  return namespace ? `${namespace}\\${name}` : name;
}

export function lastPart(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf("\\") + 1);
}

/** The text of a string without variables in it. */
export function literalOf(node: SyntaxNode | undefined, source: Source): string | undefined {
  if (node?.type !== "string" && node?.type !== "encapsed_string") return undefined;
  const isPlain = codeChildren(node).every(({ type }) => TEXT.has(type));
  return isPlain ? source.slice(node).slice(1, -1).replaceAll("\\\\", "\\") : undefined;
}

/** The `name` in `$name` or `&$name`. */
export function variableName(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return (node?.find("variable_name") ?? node)?.find("name");
}

/** The pieces of a string, or of strings joined by `.`. One that is computed is `undefined`. */
export function partsOf(node: SyntaxNode, source: Source): (string | undefined)[] {
  const operands: (SyntaxNode | undefined)[] = [];
  let rest: SyntaxNode | undefined = node;
  for (; rest && isJoin(rest); rest = rest.get("left")) operands.push(rest.get("right"));
  return [rest, ...operands.reverse()].flatMap((operand) =>
    operand?.type === "string" || operand?.type === "encapsed_string"
      ? codeChildren(operand).map((part) => (TEXT.has(part.type) ? source.slice(part) : undefined))
      : [undefined],
  );
}

export function isJoin(node: SyntaxNode): boolean {
  return node.type === "binary_expression" && node.find(".") !== undefined;
}
