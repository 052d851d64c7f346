import { closeBrackets } from "../../kit/missing-brackets.js";
import type { Parse } from "../../kit/tree-sitter/parser.js";
import type { SyntaxTree } from "../../kit/tree-sitter/syntax-node.js";

const NOT_CODE = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

/** Parses a broken file again, if it lacks closing brackets. */
export function recoverTree(text: string, broken: SyntaxTree, parse: Parse): SyntaxTree {
  const code = text.replace(NOT_CODE, (part) => part.replace(/\S/g, part.startsWith("/") ? " " : "_"));
  const closed = closeBrackets(text, code);
  return closed === text ? broken : parse(closed);
}
