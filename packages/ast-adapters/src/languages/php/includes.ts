import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

const OWN_FOLDER = /^(dirname\()*(?:__DIR__|dirname\(__FILE__\))\)*$/i;

/** The `PathResolver` request for what `include` or `require` is given. */
export function requestOf(argument: SyntaxNode | undefined, source: Source): string | undefined {
  if (argument?.type === "parenthesized_expression") return requestOf(codeChildren(argument)[0], source);
  const whole = literalOf(argument, source);
  if (whole !== undefined) return `"${whole}`;
  const left = argument?.type === "binary_expression" ? argument.get("left") : undefined;
  const path = literalOf(argument?.get("right"), source)?.replace(/^\//, "");
  if (!left || !path) return undefined;
  const folder = source.slice(left).replace(/\s/g, "");
  if (!OWN_FOLDER.test(folder)) return folder.includes("$") ? undefined : `<${path}`;
  const levels = folder.split("(").length - (/__FILE__/i.test(folder) ? 2 : 1);
  return `.${"../".repeat(levels)}${path}`;
}

function literalOf(node: SyntaxNode | undefined, source: Source): string | undefined {
  const isPlain = node?.type.endsWith("string") && codeChildren(node).every(({ type }) => type === "string_content");
  return node && isPlain ? source.slice(node).slice(1, -1) : undefined;
}
