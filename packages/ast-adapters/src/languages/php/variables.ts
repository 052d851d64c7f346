import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

const BINDS_ALL = new Set([
  "list_literal",
  "by_ref",
  "global_declaration",
  "catch_clause",
  "foreach_statement",
  "pair",
]);

/** How often a function gives each of its variables a value. One that gets a single value has a known type. */
export function countWrites(definition: SyntaxNode, source: Source): Map<string, number> {
  const writes = new Map<string, number>();
  const visit = (node: SyntaxNode): void => {
    for (const child of node.children) {
      if (child.type !== "variable_name") visit(child);
      else if (
        BINDS_ALL.has(node.type) ||
        node.type.endsWith("_parameter") ||
        (child.field === "left" && node.type.endsWith("assignment_expression"))
      ) {
        writes.set(source.slice(child), (writes.get(source.slice(child)) ?? 0) + 1);
      }
    }
  };
  visit(definition);
  return writes;
}
