import { printableJson } from "@arch-index/core/internal";
// Edits of JSON with comments. The library's own `modify` reformats neighbouring lines and drops comments near a
// removed entry, so it only parses here.
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { lineBreakOf } from "./format.js";
import { insertChild, removeChild, splice } from "./jsonc-layout.js";

export function nodeAt(text: string, path: readonly string[]): Node | undefined {
  return path.reduce<Node | undefined>(
    // Of repeated keys, the last counts.
    (node, key) =>
      node?.type === "object"
        ? node.children?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1]
        : undefined,
    parse(text),
  );
}

export function valueAt(text: string, path: readonly string[]): unknown {
  const node = nodeAt(text, path);
  return node && getNodeValue(node);
}

/** Sets the value at `path`, and creates any missing objects above it. */
export function setValue(text: string, path: readonly string[], value: unknown): string {
  const node = nodeAt(text, path);
  if (node) return replaceNode(text, node, value);
  const key = path.at(-1);
  if (key === undefined) {
    const start = text === "" || text.endsWith("\n") ? text : `${text}\n`;
    return start + `${printableJson(value, 2)}\n`.replaceAll("\n", lineBreakOf(text));
  }
  const parentPath = path.slice(0, -1);
  const parent = nodeAt(text, parentPath);
  if (!parent) return setValue(text, parentPath, { [key]: value });
  if (parent.type !== "object") throw new Error(`"${parentPath.join(".")}" is not an object`);
  return insertChild(text, parent, value, key);
}

export function replaceNode(text: string, node: Node, value: unknown): string {
  const json = printableJson(value);
  return printableJson(getNodeValue(node)) === json ? text : splice(text, node.offset, node.length, json);
}

export function appendItem(text: string, key: string, value: unknown): string {
  const list = nodeAt(text, [key]);
  if (!list) return setValue(text, [key], [value]);
  if (list.type !== "array") throw new Error(`"${key}" is not a list`);
  return insertChild(text, list, value);
}

/** Removes the matching children of `key`. If that empties `key` it goes too, and an emptied document becomes `""`. */
export function removeEntries(text: string, key: string, matches: (child: Node) => boolean): string {
  const entry = nodeAt(text, [key])?.children?.find(matches);
  if (!entry) return text;
  const edited = removeChild(text, entry);
  const { offset = 0, length = 0, parent } = nodeAt(edited, [key]) ?? {};
  if (!parent || !isEmptyContainer(edited.slice(offset, offset + length))) return removeEntries(edited, key, matches);
  const rest = removeChild(edited, parent);
  return isEmptyContainer(rest) ? "" : rest;
}

function isEmptyContainer(json: string): boolean {
  return /^[[{]\s*[\]}]$/.test(json.trim());
}

function parse(text: string): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) {
    const line = text.slice(0, first.offset).split("\n").length;
    const problem = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    throw new Error(`it is not valid JSON (line ${line}: ${problem.toLowerCase()})`);
  }
  if (tree && tree.type !== "object") throw new Error("it does not hold a JSON object");
  return tree;
}
