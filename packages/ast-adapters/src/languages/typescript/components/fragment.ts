import type * as js from "oxc-parser";
import type { Span } from "../../../kit/source.js";
import { parseScript } from "../parse.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&lt;": "<",
  "&gt;": ">",
  "&amp;": "&",
  "&quot;": '"',
  "&amp;&amp;": "&&",
  "&lt;=": "<=",
  "&gt;=": ">=",
};

/**
 * Parses a piece of code from the markup, which the caller has completed to statements. `offset` is added to every
 * position, and `onName` is told each name. The result is `undefined` if the code has a syntax error.
 */
export function parseFragment(
  code: string,
  extension: string,
  offset: number,
  onName?: (name: string) => void,
): readonly js.Statement[] | undefined {
  const script = parseScript(decodeEntities(code), extension);
  if (!script || script.partial) return undefined;
  // A node can be reached twice, as the key and the value of `{ a }` are.
  const nodes = new Set<object>(script.body);
  for (const node of nodes as Set<Record<string, unknown>>) {
    if (typeof node.start === "number") node.start += offset;
    if (typeof node.end === "number") node.end += offset;
    if (node.type === "Identifier") onName?.(String(node.name));
    for (const part of Object.values(node)) if (typeof part === "object" && part !== null) nodes.add(part);
  }
  return script.body;
}

/** Parses a list such as `T extends Item, U`, which has no angle brackets around it. */
export function parseTypeParameters(text: string, { start, end }: Span): js.TSTypeParameterDeclaration | undefined {
  const before = "function _<";
  const [statement] = parseFragment(`${before}${text.slice(start, end)}\n>(){}`, ".ts", start - before.length) ?? [];
  return (statement?.type === "FunctionDeclaration" && statement.typeParameters) || undefined;
}

function decodeEntities(code: string): string {
  return code.replace(/&amp;&amp;|&[lg]t;=?|&amp;|&quot;/g, (entity) => (ENTITIES[entity] ?? "").padEnd(entity.length));
}
