import { partitionPoint } from "../../../kit/collections.js";
import { Source, type Span } from "../../../kit/source.js";
import { indexOrEnd, toSpaces } from "../../../kit/text.js";
import { Brackets } from "./brackets.js";

/** A file without its comments. Every token keeps its line and column. */
export interface Code {
  readonly source: Source;
  /** `source.text` with the insides of strings and characters blanked, so that it can be searched. */
  readonly text: string;
  readonly brackets: Brackets;
  /** The documentation comments, in source order. */
  readonly docs: readonly DocComment[];
  /** A string or comment never ends. */
  readonly unterminated: boolean;
}

interface DocComment {
  /** The offset in the code at which the comment was removed. */
  readonly at: number;
  /** The comment with its markers. */
  readonly text: string;
}

const OPENING = /\/[/*]|\b[bc]?r#*"|"|'(?:\\.[^'\n]{0,10}|[^'\\\n])'/gu;
const COMMENT_MARK = /\/\*|\*\//g;
const STRING_MARK = /\\[\s\S]|"/g;
const DOC_MARK = /^\/(?:[/*]!|\/\/(?!\/)|\*\*(?![*/]))/;

/** Comments can be half of a Rust file, and the parser is quicker without them. */
export function readCode(file: Source): Code {
  const whole = withoutLoneReturns(file);
  const text = /^#!(?!\s*\[)/.test(whole) ? `//${whole.slice(2)}` : whole;
  const code = strip(text, true);
  // One stray quote turns every later string inside out. Ending strings with their line confines the harm.
  return code.unterminated ? { ...strip(text, false), unterminated: true } : code;
}

/** A lone carriage return is only a space in Rust. */
function withoutLoneReturns(file: Source): string {
  let breaks = 0;
  for (let at = file.text.indexOf("\n"); at !== -1; at = file.text.indexOf("\n", at + 1)) breaks++;
  if (breaks === file.lineAt(file.text.length) - 1) return file.text;
  return file.text.replace(/\n/g, (_, at: number) => (file.lineAt(at + 1) > file.lineAt(at) ? "\n" : " "));
}

function strip(text: string, multilineStrings: boolean): Code {
  let code = "";
  let masked = "";
  let done = 0;
  let unterminated = false;
  const docs: DocComment[] = [];
  OPENING.lastIndex = 0;
  for (let match = OPENING.exec(text); match; match = OPENING.exec(text)) {
    const { 0: mark, index: start } = match;
    const before = text.slice(done, start);
    done = endOf(mark, text, start);
    if (mark === '"' && !multilineStrings && !(done > 0 && !text.slice(start, done).includes("\n"))) done = -1;
    if (done === -1) {
      unterminated = true;
      done = mark === '"' ? endOf("//", text, start) : text.length;
    }
    OPENING.lastIndex = done;
    const token = text.slice(start, done);
    if (mark[0] === "/") {
      if (DOC_MARK.test(token)) docs.push({ at: code.length + before.length, text: token });
      const kept = before + (mark === "//" ? " " : toSpaces(token));
      code += kept;
      masked += kept;
    } else {
      code += before + token;
      masked += before + (token.length < 2 ? " " : `"${" ".repeat(token.length - 2)}"`);
    }
  }
  const rest = text.slice(done);
  masked += rest;
  return { source: new Source(code + rest, ".rs"), text: masked, brackets: new Brackets(masked), docs, unterminated };
}

/** Where the comment or literal that opens with `mark` ends, or -1. */
function endOf(mark: string, text: string, start: number): number {
  const from = start + mark.length;
  if (mark === "//") return indexOrEnd(text, "\n", from);
  if (mark[0] === "'") return from;
  if (mark === "/*") {
    COMMENT_MARK.lastIndex = from;
    for (let depth = 1, match = COMMENT_MARK.exec(text); match; match = COMMENT_MARK.exec(text)) {
      depth += match[0] === "/*" ? 1 : -1;
      if (depth === 0) return COMMENT_MARK.lastIndex;
    }
    return -1;
  }
  if (mark === '"') {
    STRING_MARK.lastIndex = from;
    for (let match = STRING_MARK.exec(text); match; match = STRING_MARK.exec(text)) {
      if (match[0] === '"') return STRING_MARK.lastIndex;
    }
    return -1;
  }
  const closing = `"${mark.slice(mark.indexOf("r") + 1, -1)}`;
  const at = text.indexOf(closing, from);
  return at === -1 ? -1 : at + closing.length;
}

const MAX_DOC_COMMENTS = 16;

/** The start of the documentation written in `span`: `//!` comments if `inner`, else `///` comments. */
export function docsIn({ docs }: Code, span: Span, inner: boolean): string {
  let next = partitionPoint(docs, ({ at }) => at < span.start);
  const lines: string[] = [];
  for (let doc = docs[next]; doc && doc.at < span.end && lines.length < MAX_DOC_COMMENTS; doc = docs[++next]) {
    const { text } = doc;
    if ((text[2] === "!") !== inner) continue;
    lines.push(text[1] === "/" ? text.slice(3) : text.slice(3, -2).replace(/^[ \t]*\*(?!\S)/gm, ""));
  }
  return lines.join("\n");
}
