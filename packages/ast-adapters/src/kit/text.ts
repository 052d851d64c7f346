/** The closing bracket for each opening one. */
export const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "(": ")", "[": "]" };

/** The match of a sticky pattern at `start`, or the first match of a global one from there on. */
export function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** Where a sticky pattern's match at `start` ends, or `start` if it does not match there. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Where `part` next occurs, or the length of the text if it does not. */
export function indexOrEnd(text: string, part: string, start: number): number {
  const at = text.indexOf(part, start);
  return at === -1 ? text.length : at;
}

/** Turns everything but line breaks into spaces, so that lines and columns stay as they are. */
export function toSpaces(text: string): string {
  return text.replace(/[^\n]+/g, (line) => " ".repeat(line.length));
}
