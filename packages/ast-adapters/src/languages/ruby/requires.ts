import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { argumentsOf, literalOf, methodName } from "./syntax.js";

const FROM_SEARCH_PATH = new Set(["require", "require_dependency", "load", "autoload"]);

/** The `PathResolver` request of a call that loads a file. */
export function requestOf(call: SyntaxNode, name: string, source: Source): string | undefined {
  if (name !== "require_relative" && !FROM_SEARCH_PATH.has(name)) return undefined;
  const argument = argumentsOf(call)[name === "autoload" ? 1 : 0];
  const path = argument?.type === "string" ? literalOf(argument, source) : undefined;
  const beside = name === "require_relative" ? path : argument && expandedPath(argument, source);
  const request = beside === undefined ? path && `<${path}` : `.${beside}`;
  return request && !/\.(?:rb|rake)$/.test(request) ? `${request}.rb` : request;
}

/** The path in `File.expand_path("x", __dir__)`, from the file's folder. */
function expandedPath(call: SyntaxNode, source: Source): string | undefined {
  if (call.type !== "call" || methodName(call, source) !== "expand_path") return undefined;
  const [first, base] = argumentsOf(call);
  const path = literalOf(first, source);
  if (path === undefined || !base) return undefined;
  if (source.slice(base) === "__FILE__") return `file/${path}`;
  return source.slice(base) === "__dir__" ? path : undefined;
}
