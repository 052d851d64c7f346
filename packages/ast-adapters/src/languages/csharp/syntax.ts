import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

export const SPACE = { type: 1, member: 2, constructor: 4, namespace: 8, extension: 16 } as const;

export function joinName(owner: string, name: string): string {
  return owner ? `${owner}.${name}` : name;
}

/** The key that the parts of a partial type are bound under. Types that merely share a name do not have it. */
export function partialKey(key: string): string {
  return `partial ${key}`;
}

/** The text of an identifier or generic name, without `@` and type arguments. */
export function nameOf(node: SyntaxNode, source: Source): string {
  return source.slice(node.find("identifier") ?? node).replace(/^@/, "");
}

/** `List` and `List<T>` are different types, so a type's key ends with the number of its parameters. */
export function withArity(name: string, list: SyntaxNode | undefined): string {
  return list ? `${name}\`${list.children.filter(({ type }) => type === ",").length + 1}` : name;
}

/** The key of `A`, `A<T>` or `A.B.C`, if the node is nothing but such names. */
export function pathOf(node: SyntaxNode | undefined, source: Source): string | undefined {
  switch (node?.type) {
    case "identifier":
    case "generic_name":
      return withArity(nameOf(node, source), node.find("type_argument_list"));
    case "alias_qualified_name":
      return pathOf(node.get("name"), source);
    case "qualified_name":
    case "member_access_expression": {
      const name = node.get("name");
      const owner = pathOf(node.children[0], source);
      return owner && name && `${owner}.${pathOf(name, source)}`;
    }
    default:
      return undefined;
  }
}

export function modifiersOf(node: SyntaxNode, source: Source): string[] {
  return node.children.filter(({ type }) => type === "modifier").map((modifier) => source.slice(modifier));
}
