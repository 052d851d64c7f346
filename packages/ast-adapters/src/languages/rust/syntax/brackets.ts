import { CLOSERS, matchAt } from "../../../kit/text.js";
import { skipSpaceBack } from "./characters.js";

const ITEM_LINE =
  /#\[|(?:pub|fn|struct|enum|trait|type|mod|static|impl|use|extern|macro_rules)\b|(?:const|async|unsafe) +\w/y;

/** Where each bracket of a text without strings and comments closes. */
export class Brackets {
  readonly balanced: boolean;
  readonly #text: string;
  readonly #ends: Int32Array;

  constructor(text: string) {
    this.#text = text;
    this.#ends = new Int32Array(text.length);
    this.balanced = this.#matchExactly();
    if (!this.balanced) this.#matchByIndentation();
  }

  /** The offset after the group that opens at `open`, or 0 if none opens there. */
  end(open: number): number {
    return this.#ends[open] ?? 0;
  }

  /** Where the group's content ends: at its closing bracket, if it has one. */
  innerEnd(open: number): number {
    const end = this.end(open);
    return this.#text[end - 1] === CLOSERS[this.#text.charAt(open)] ? end - 1 : end;
  }

  #matchExactly(): boolean {
    const text = this.#text;
    const open: number[] = [];
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x28 || code === 0x5b || code === 0x7b) open.push(at);
      else if (code === 0x29 || code === 0x5d || code === 0x7d) {
        const opener = open.pop();
        if (opener === undefined || CLOSERS[text.charAt(opener)] !== text[at]) return false;
        this.#ends[opener] = at + 1;
      }
    }
    return open.length === 0;
  }

  /** An unclosed group ends before the next item or closing bracket that is indented too little to be inside it. */
  #matchByIndentation(): void {
    const text = this.#text;
    const open: { at: number; indent: number }[] = [];
    const abandon = (indent: number, before: number): void => {
      const end = skipSpaceBack(text, before);
      for (let top = open.at(-1); top && top.indent >= indent; top = open.at(-1)) {
        this.#ends[top.at] = end;
        open.pop();
      }
    };
    let indent = 0;
    let startsLine = true;
    for (let at = 0; at < text.length; at++) {
      const character = text.charAt(at);
      if (character === "\n") {
        indent = 0;
        startsLine = true;
      } else if (character === " " || character === "\t") {
        if (startsLine) indent++;
      } else {
        if (startsLine && matchAt(ITEM_LINE, text, at)) abandon(indent, at);
        if (CLOSERS[character]) open.push({ at, indent });
        else if (")]}".includes(character)) {
          if (startsLine) abandon(indent + 1, at);
          // A brace also ends the parentheses that were left open inside it.
          for (let top = open.at(-1); character === "}" && top && text[top.at] !== "{"; top = open.at(-1)) {
            if (top.indent < indent) break;
            this.#ends[top.at] = at;
            open.pop();
          }
          const top = open.at(-1);
          const isTooDeep = character === "}" && top !== undefined && top.indent < indent;
          if (top && CLOSERS[text.charAt(top.at)] === character && !isTooDeep) {
            this.#ends[top.at] = at + 1;
            open.pop();
          }
        }
        startsLine = false;
      }
    }
    abandon(0, text.length);
  }
}
