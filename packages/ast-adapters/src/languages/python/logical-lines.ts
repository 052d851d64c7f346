import type { Span } from "../../kit/source.js";
import { indexOrEnd, matchAt } from "../../kit/text.js";

/** One statement, or the header of a compound statement up to its colon. */
export interface LogicalLine extends Span {
  readonly indent: number;
  /** The keyword of a header, without `async`. */
  readonly keyword: string | undefined;
}

const BLANK = /(?:[ \t\f]*(?:#.*)?\n)*/y;
const INDENT = /[ \t\f]*/y;
const HEADER =
  /(?:async[ \t]+)?(def|class|if|elif|else|for|while|try|except|finally|with|(?:match|case)(?= +[^=:. ]))\b/y;
const NEVER_IN_BRACKETS = /(?:async +def|def|class|return|import|raise|try|except|finally|while|with|elif|pass)\b/y;
const TOKEN = /"""|'''|\\\n|#[^\n]*|:(?!=)|["'()[\]{}\n]/g;

/** Splits code that may be broken into its statements. A bracket or quote left open ends where the next one starts. */
export function logicalLines(text: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  /** Up to here, a search for a closing bracket has failed already. */
  let searched = 0;

  const endOf = (start: number, indent: number, isHeader: boolean): number => {
    let depth = 0;
    let likelyEnd: number | undefined;
    let at = start;
    for (let token = matchAt(TOKEN, text, at); token; token = matchAt(TOKEN, text, at)) {
      const [mark] = token;
      at = token.index + mark.length;
      if (mark[0] === '"' || mark[0] === "'") at = endOfString(text, at, mark);
      else if ("([{".includes(mark)) depth++;
      else if (")]}".includes(mark)) depth = Math.max(0, depth - 1);
      else if (mark === ":" && isHeader) {
        if (depth === 0) return at;
        if (depth === 1 && text[at] === "\n") likelyEnd ??= at;
      } else if (mark === "\n") {
        if (depth === 0) return token.index;
        const next = nextCode(text, at);
        if (next.indent <= indent && !")]}".includes(text[next.start] ?? "")) likelyEnd ??= token.index;
        if (likelyEnd !== undefined && start < searched) return likelyEnd;
        if (matchAt(NEVER_IN_BRACKETS, text, next.start)) {
          searched = at;
          return likelyEnd ?? token.index;
        }
        at = next.start;
      }
    }
    if (depth === 0) return text.length;
    searched = text.length;
    return likelyEnd ?? text.length;
  };

  for (let at = 0; at < text.length; ) {
    const next = nextCode(text, at);
    const { start } = next;
    if (start >= text.length || text[start] === "#") break;
    const sharesLine = at > 0 && start === at + next.width && text[at - 1] === ":";
    const indent = sharesLine ? (lines.at(-1)?.indent ?? 0) + 1 : next.indent;
    const keyword = matchAt(HEADER, text, start)?.[1];
    at = endOf(start, indent, keyword !== undefined);
    lines.push({ start, end: at, indent, keyword });
  }
  return lines;
}

/** Skips blank lines and comments. */
function nextCode(text: string, from: number): { start: number; width: number; indent: number } {
  const lineStart = from + (matchAt(BLANK, text, from)?.[0].length ?? 0);
  const space = matchAt(INDENT, text, lineStart)?.[0] ?? "";
  return { start: lineStart + space.length, width: space.length, indent: space.replaceAll("\t", "        ").length };
}

/** A string that is never closed ends with its first line. */
function endOfString(text: string, from: number, quote: string): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith(quote, at)) return at + quote.length;
    else if (text[at] === "\n" && quote.length === 1) return at;
  }
  return indexOrEnd(text, "\n", from);
}
