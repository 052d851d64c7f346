import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

export const COMMENT = /^#+/;

/** A `writer` is an attribute that `x.name = …` may set, and a `mixin` is a module's instance method. */
export const SPACE = { constant: 1, method: 2, writer: 4, mixin: 8 } as const;

/** The text of a symbol, or of a string without interpolation. */
export function literalOf(node: SyntaxNode | undefined, source: Source): string | undefined {
  if (node?.type === "simple_symbol") return source.slice(node).slice(1);
  if (!node || !["string", "bare_string", "delimited_symbol", "bare_symbol"].includes(node.type)) return undefined;
  const [content, more] = codeChildren(node);
  return content?.type === "string_content" && !more ? source.slice(content) : undefined;
}

/** `A`, `A::B` or `::A`, if the node is nothing but constants. */
export function constantPath(node: SyntaxNode | undefined, source: Source): string | undefined {
  if (node?.type === "constant") return source.slice(node);
  const name = node?.type === "scope_resolution" ? node.get("name") : undefined;
  if (!name) return undefined;
  const scope = node?.get("scope");
  const owner = scope ? constantPath(scope, source) : "";
  return owner === undefined ? undefined : `${owner}::${source.slice(name)}`;
}

/** The full name of `path`, written inside the class or module whose full name is `owner`. */
export function fullName(owner: string, path: string): string {
  if (path.startsWith("::")) return path.slice(2);
  return owner ? `${owner}::${path}` : path;
}

export function methodName(call: SyntaxNode, source: Source): string {
  const method = call.get("method");
  return method ? source.slice(method) : "call";
}

export function argumentsOf(call: SyntaxNode): SyntaxNode[] {
  return codeChildren(call.get("arguments"));
}
