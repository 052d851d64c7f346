import { CLOSERS } from "./text.js";

const MODIFIER = /^(?:@|(?:public|protected|private|internal|static|void|class|interface|enum)\b)/;

interface OpenBracket {
  readonly closer: string;
  readonly indent: number;
}

/**
 * An unclosed bracket would swallow every later member. Where indentation shows that one is missing, this writes it
 * over the white space before the next line, so that nothing moves. `code` is the text with its comments and strings
 * masked.
 */
export function closeBrackets(text: string, code: string): string {
  const count = (bracket: string): number => code.split(bracket).length;
  if (Object.entries(CLOSERS).every(([opener, closer]) => count(opener) <= count(closer))) return text;
  const repaired = text.split("");
  const open: OpenBracket[] = [];
  let codeEnd = 0;
  for (const { 0: line, index } of code.matchAll(/\S.*/g)) {
    const indent = index - code.lastIndexOf("\n", index) - 1;
    const leaves = (it: OpenBracket | undefined): boolean =>
      it !== undefined &&
      (line.startsWith("}") ? it.indent > indent || it.closer !== "}" : MODIFIER.test(line) && it.indent >= indent);
    let closers = "";
    while (leaves(open.at(-1))) closers += open.pop()?.closer;
    closers = closers.replace(/([)\]])(?=\}|$)/g, "$1;");
    const room = /^\s*/.exec(text.slice(codeEnd, index))?.[0].length ?? 0;
    for (const [at, closer] of [...closers.slice(0, room)].entries()) repaired[codeEnd + at] = closer;
    followBrackets(line, indent, open);
    codeEnd = index + line.trimEnd().length;
  }
  return repaired.join("") + open.reduceRight((closers, { closer }) => closers + closer, "");
}

/** Updates the brackets that are open with those in `code`, which has no comments or strings. Returns `open`. */
export function followBrackets(code: string, indent = 0, open: OpenBracket[] = []): OpenBracket[] {
  for (const character of code) {
    const closer = CLOSERS[character];
    if (closer) open.push({ closer, indent });
    else if (character === open.at(-1)?.closer) open.pop();
  }
  return open;
}
