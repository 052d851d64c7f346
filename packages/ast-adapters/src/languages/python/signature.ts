import type { Source } from "../../kit/source.js";
import { signatureText } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { isCode, lastName } from "./syntax.js";

const DECORATOR_TAGS: ReadonlyMap<string, string> = new Map([
  ["staticmethod", "static"],
  ["classmethod", "classmethod"],
  ["abstractmethod", "abstract"],
  ["overload", "overload"],
  ["getter", "get"],
  ["setter", "set"],
  ["deleter", "delete"],
]);
const VALUES: ReadonlySet<string> = new Set(["call", "keyword_argument", "dictionary", "set", "lambda", "ERROR"]);
/** A quoted annotation can have values of its own: `"Annotated[str, Field(default='a')]"`. */
const QUOTED_VALUE = /^(?=[\s\S]*["'])[\s\S]*(?:\w\(|Annotated\[)/;

/** What follows the name of a function or class: `[T](a: T) -> T`, `(Base)`. */
export function headerOf(definition: SyntaxNode, source: Source): string {
  let header = "";
  for (const child of definition.children) {
    if (child.field === "return_type") header += ` -> ${codeOf(child, source)}`;
    else if (child.field && child.field !== "name" && child.field !== "body") header += codeOf(child, source);
  }
  return header;
}

/** What a function's keywords and decorators say of it. */
export function tagsOf(definition: SyntaxNode, decorators: readonly SyntaxNode[], source: Source): string[] {
  const tags = definition.children[0]?.type === "async" ? ["async"] : [];
  for (const decorator of decorators) {
    const name = lastName(decorator, source);
    const tag = DECORATOR_TAGS.get(name) ?? (/property$/i.test(name) ? "get" : undefined);
    if (tag) tags.push(tag);
  }
  return tags;
}

/** The text of a type, or of a list of parameters or bases, without its comments and its string values. */
export function codeOf(node: SyntaxNode, source: Source): string {
  const text = source.slice(node);
  if (!/["'#\\]/.test(text)) return text;
  return signatureText(node, source, node, new Set(typeStringsIn(node, source)));
}

/** Forward references and the choices of a `Literal`. What is in a default, a call or `Annotated`'s notes is a value. */
function typeStringsIn(node: SyntaxNode, source: Source): SyntaxNode[] {
  if (node.type === "string") return QUOTED_VALUE.test(source.slice(node).slice(1, -1)) ? [] : [node];
  if (VALUES.has(node.type)) return [];
  let parts = node.children.filter(isCode);
  if (node.type.endsWith("default_parameter")) parts = parts.filter((part) => part.field === "type");
  else if (/^(?:subscript|generic_type)$/.test(node.type) && lastName(node, source) === "Annotated") {
    parts = (node.find("type_parameter")?.children.filter(isCode) ?? parts.slice(1)).slice(0, 1);
  }
  return parts.flatMap((part) => typeStringsIn(part, source));
}
