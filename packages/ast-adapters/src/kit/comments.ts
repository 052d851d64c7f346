import type { Source } from "./source.js";

const MAX_LINES = 200;
const MAX_LENGTH = 20_000;
const NOT_DOCUMENTATION = /^\W*(?:copyright|\(c\)|©|spdx-|licen[sc]ed? |this file is part of)/i;

/** The comment that ends on the line above `offset`, without its markers. `marker` starts a line comment. */
export function commentAbove(source: Source, offset: number, marker: RegExp): string {
  const { text } = source;
  let end = offset;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  if (text[end - 1] !== "\n") return "";
  const lines: string[] = [];
  for (end--; end > 0 && lines.length < MAX_LINES; ) {
    const start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end).trim();
    if (marker.test(line)) lines.unshift(line.replace(marker, ""));
    else if (lines.length === 0 && line.endsWith("*/")) return blockBefore(text, end);
    else break;
    end = start - 1;
  }
  return documentation(lines.join("\n"));
}

/** The comment that starts at `offset`, if a blank line separates it from the code and it is not a licence. */
export function openingComment(source: Source, offset: number, marker: RegExp): string {
  const [paragraph = ""] = /^\s*(?!\s)(?:\/\*(?:[^*]|\*(?!\/))*\*\/|(?:.+\n)*?.+)(?=\n[ \t]*\n)/.exec(
    source.text.slice(offset, offset + MAX_LENGTH),
  ) ?? [""];
  const lines = paragraph.split("\n").map((line) => line.trim());
  const isBlock = paragraph.trimStart().startsWith("/*") && paragraph.endsWith("*/");
  if (/copyright|licen[sc]e/i.test(paragraph)) return "";
  if (isBlock) return blockBefore(paragraph, paragraph.length);
  return lines.every((line) => line === "" || marker.test(line))
    ? lines.map((line) => line.replace(marker, "")).join("\n")
    : "";
}

function blockBefore(text: string, end: number): string {
  const before = text.slice(Math.max(0, end - MAX_LENGTH), end);
  const open = before.lastIndexOf("/*");
  // A comment that follows code on its line is about that code.
  if (open < 0 || before.slice(before.lastIndexOf("\n", open) + 1, open).trim() !== "") return "";
  const body = before.slice(open + 2, before.lastIndexOf("*/"));
  return documentation(body.replace(/^[ \t]*(?:\*+|!)/gm, "").replace(/(?<!\*)\*+$/, ""));
}

function documentation(comment: string): string {
  return NOT_DOCUMENTATION.test(comment) ? "" : comment;
}
