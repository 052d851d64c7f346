import { UNKNOWN, UNRESOLVED } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import type { Linker } from "../links/linker.js";
import { TYPE, VALUE } from "../spaces.js";

const DECLARES = /_declarat|_parameter$|function|^class$|^catch_clause$|^for_in_statement$|^mapped_type_clause$/;
const DECLARED_FIELDS = new Set(["name", "pattern", "parameter", "left"]);

/**
 * Records the names that the skeleton passed over. Scopes cannot be trusted in a broken file, so a name is a sure use
 * only if nothing else in the file declares it. Any other name, and every property, is a possible use.
 */
export function addSkippedUses(
  linker: Linker,
  text: string,
  roots: readonly SyntaxNode[],
  seen: ReadonlySet<number>,
): void {
  const names: SyntaxNode[] = [];
  const shadowed = new Set<string>();
  const visit = (node: SyntaxNode, parent: SyntaxNode): void => {
    for (const child of node.children) visit(child, node);
    if (node.children.length > 0 || !node.type.includes("identifier") || seen.has(node.start)) return;
    const name = text.slice(node.start, node.end);
    if (node.field === "property") linker.links.useMember(UNKNOWN, name, node.start, VALUE);
    else if (isDeclared(node, parent)) shadowed.add(name);
    else if (node.type !== "property_identifier") names.push(node);
  };
  for (const root of roots) visit(root, root);
  for (const { type, start, end } of names) {
    const name = text.slice(start, end);
    const spaces = type === "type_identifier" ? TYPE : VALUE;
    if (!linker.scope.find(name, spaces)?.named) continue;
    if (shadowed.has(name)) linker.links.useMember(UNRESOLVED, name, start, spaces);
    else linker.use(name, start, spaces);
  }
}

function isDeclared(node: SyntaxNode, parent: SyntaxNode): boolean {
  return parent.type.endsWith("_pattern") || (DECLARED_FIELDS.has(node.field ?? "") && DECLARES.test(parent.type));
}
