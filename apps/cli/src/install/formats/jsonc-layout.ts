import { printableJson } from "@arch-index/core/internal";
import { createScanner, type Node } from "jsonc-parser";
import { lineBreakOf } from "./format.js";

/** Adds a last child to an object or array, in the style of its neighbours: indentation, line breaks, trailing comma. */
export function insertChild(text: string, container: Node, value: unknown, key?: string): string {
  const close = endOf(container) - 1;
  // The child goes after any comment, since a comment belongs to the line that it is on.
  const at = text.slice(0, close).trimEnd().length;
  const last = container.children?.at(-1);
  const hasTrailingComma = last !== undefined && commaAfter(text, last) !== undefined;
  const label = key === undefined ? "" : `${printableJson(key)}: `;

  let addition: string;
  if (last && !text.slice(container.offset, close).includes("\n")) {
    addition = ` ${label}${printableJson(value)}${hasTrailingComma ? "," : ""}`;
  } else {
    const lineBreak = lineBreakOf(text);
    const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
    const outer = indentAt(text, container.offset);
    const isLastOnOwnLine = last && text.slice(container.offset, last.offset).includes("\n");
    const inner = isLastOnOwnLine ? indentAt(text, last.offset) : outer + step;
    const lines = `\n${label}${printableJson(value, step)}`.replaceAll("\n", lineBreak + inner);
    const closing = last || text.slice(at, close).includes("\n") ? "" : lineBreak + outer;
    addition = `${lines}${hasTrailingComma ? "," : ""}${closing}`;
  }
  const inserted = splice(text, at, 0, addition);
  return last && !hasTrailingComma ? splice(inserted, endOf(last), 0, ",") : inserted;
}

/** Removes a property or item with its comma and the space before it. Comments around it stay. */
export function removeChild(text: string, child: Node): string {
  const ownComma = commaAfter(text, child);
  const edited = ownComma === undefined ? text : splice(text, ownComma, 1);
  const end = endOf(child);
  const before = edited.slice(0, child.offset).trimEnd();
  // What shares the child's last line stays on that line. A closing bracket may move up, but not into a line comment.
  const mayMoveUp = before.includes("//", before.lastIndexOf("\n")) ? /^[ \t]*\r?\n/ : /^[ \t]*[\r\n\]}]/;
  const keepsBreak = edited.slice(before.length, child.offset).includes("\n") && !mayMoveUp.test(edited.slice(end));
  const without = (keepsBreak ? edited.slice(0, child.offset) : before) + edited.slice(end);

  const siblings = child.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(child) - 1];
  const previousComma = ownComma === undefined && previous ? commaAfter(text, previous) : undefined;
  return previousComma === undefined ? without : splice(without, previousComma, 1);
}

export function splice(text: string, offset: number, length: number, replacement = ""): string {
  return text.slice(0, offset) + replacement + text.slice(offset + length);
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
