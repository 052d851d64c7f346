import type { Source, Span } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { namesOf } from "./syntax.js";

/** The function literals that `a := func…` or `var a = func…` declares, each with its name. */
export function namedLiterals(node: SyntaxNode): Map<SyntaxNode, SyntaxNode> | undefined {
  if (node.type !== "short_var_declaration" && node.type !== "var_spec") return undefined;
  const names = node.type === "var_spec" ? namesOf(node) : codeChildren(node.get("left"));
  const literals = new Map<SyntaxNode, SyntaxNode>();
  for (const [at, value] of codeChildren(node.get("right") ?? node.get("value")).entries()) {
    const name = names[at];
    if (name && value.type === "func_literal") literals.set(value, name);
  }
  return literals;
}

/** The names of a function's parameters that can run subtests. */
export function testersOf(node: SyntaxNode, source: Source): string[] {
  return codeChildren(node.get("parameters"))
    .filter((parameter) => /\*testing\.[TB]$/.test(source.slice(parameter)))
    .flatMap((parameter) => namesOf(parameter).map((name) => source.slice(name)));
}

/** The title in `t.Run("title", …)`, without its quotes. */
export function subtestTitle(node: SyntaxNode, testers: readonly string[], source: Source): Span | undefined {
  const callee = testers.length > 0 && node.type === "call_expression" ? node.get("function") : undefined;
  if (!callee || !testers.some((tester) => source.slice(callee) === `${tester}.Run`)) return undefined;
  const [title] = codeChildren(node.get("arguments"));
  if (!title?.type.endsWith("string_literal")) return undefined;
  const span = { start: title.start + 1, end: title.end - 1 };
  return source.slice(span).trim() === "" ? undefined : span;
}
