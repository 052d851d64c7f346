import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

/** The names that a node declares. The grammar also gives the `name` field to the commas between them. */
export function namesOf(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((child) => child.field === "name" && child.named);
}

/** What a `const`, `var`, `type` or `import` declaration lists, with the comments and brackets between. */
export function specsOf(declaration: SyntaxNode): readonly SyntaxNode[] {
  return (declaration.find("var_spec_list") ?? declaration.find("import_spec_list") ?? declaration).children;
}

/** `T` in `*pkg.T[K]`, which is how receivers and embedded fields are named. */
export function typeNameOf(type: SyntaxNode | undefined): SyntaxNode | undefined {
  if (!type || type.type === "type_identifier") return type;
  return typeNameOf(type.type === "qualified_type" ? type.get("name") : codeChildren(type)[0]);
}

export function receiverOf(method: SyntaxNode): SyntaxNode | undefined {
  return method.get("receiver")?.find("parameter_declaration");
}
