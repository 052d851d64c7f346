import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { firstCode, stringContent } from "./syntax.js";

/** A summary needs no more than this. */
const READ_LENGTH = 1000;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "", n: "\n", t: " " };
const LICENCE =
  /^\W*(?:copyright\b.*(?:\(c\)|©|\d{4})|spdx-|licen[sc]ed under|(?:the )?(?:mit|bsd|apache) licen[sc]e)/i;

/** The text of a statement that is nothing but a string. */
export function docstringIn(statement: SyntaxNode | undefined, source: Source): string | undefined {
  if (statement?.type !== "expression_statement" || statement.children.length !== 1) return undefined;
  const literal = statement.children[0];
  if (literal?.type === "string") return textOf(literal, source);
  if (literal?.type !== "concatenated_string") return undefined;
  return literal.children.map((part) => textOf(part, source) ?? "").join("");
}

/** The module's docstring, unless it is a licence header. */
export function moduleDoc(root: SyntaxNode, source: Source): string | undefined {
  const doc = docstringIn(firstCode(root), source);
  return doc === undefined || LICENCE.test(doc) ? undefined : doc;
}

function textOf(literal: SyntaxNode, source: Source): string | undefined {
  const content = stringContent(literal, source);
  if (!content) return undefined;
  const text = source.text.slice(content.start, Math.min(content.end, content.start + READ_LENGTH));
  const isRaw = source.text[literal.start]?.toLowerCase() === "r";
  return isRaw ? text : text.replace(/\\([\n\\"'nt])/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
}
