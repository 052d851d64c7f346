import { closeBrackets } from "../../kit/missing-brackets.js";
import { blank } from "../../kit/preprocessor.js";
import type { Span } from "../../kit/source.js";
import type { Parse } from "../../kit/tree-sitter/parser.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { maskLiterals } from "./literals.js";

export interface Recovered {
  readonly root: SyntaxNode;
  /** The code that the tree leaves out. */
  readonly unread: readonly Span[];
}

/** What stands between a member's braces, after its `=` or `=>`, or in the parentheses of `base(…)`. */
interface Body extends Span {
  readonly form: keyof typeof MEMBERS;
}

/** For each form of body, the members that it is parsed in to test it alone. `%` stands for the body. */
const MEMBERS = {
  block: ["void F(){%}", "int P{%}"],
  value: ["int f=%;", "int P=>%;"],
  arguments: ["C():base(%){}"],
} as const;

const NEXT_MEMBER = /^\s*(?:public|protected|internal|private)\s/;
const HOLDS_MEMBERS = /\b(?:namespace|class|struct|interface|record|enum)\s+[\p{L}_@]|\bextension\s*[<(]/u;
const HOLDS_DECLARATIONS = /^(?:compilation_unit|ERROR|declaration_list|extension_body)$|_declaration$/;

/**
 * The grammar can give up on a whole file for one expression. This finds the members' bodies by their brackets, blanks
 * those that do not parse alone, and parses again. The broken tree stays if it has lost nothing.
 */
export function recoverMembers(text: string, broken: SyntaxNode, parse: Parse): Recovered {
  const closed = closeBrackets(text, maskLiterals(text));
  const unread = bodiesIn(maskLiterals(closed)).filter(({ start, end, form }) =>
    MEMBERS[form].every(
      (member) => parse(`class C{${member.replace("%", () => `${closed.slice(start, end)}\n`)}}`).incomplete,
    ),
  );
  const repaired = blank(closed, unread).split("");
  for (const { start, end, form } of unread) {
    if (form !== "value") continue;
    repaired[start] = "0";
    if (!";,".includes(closed.charAt(end))) repaired[end - 1] = ";";
  }
  const { root, incomplete } = parse(repaired.join(""));
  const [before, after] = [declarationsIn(broken), declarationsIn(root)];
  const isBetter = incomplete ? after.length > before.length : after.join() !== before.join();
  return isBetter ? { root, unread } : { root: broken, unread: [] };
}

function bodiesIn(code: string): Body[] {
  const bodies: Body[] = [];
  const marks = /[{};([]|=>|(?<![=!<>+\-*/%&|^])=(?!=)/g;
  let memberStart = 0;
  let isInEnum = false;
  for (let mark = marks.exec(code); mark; mark = marks.exec(code)) {
    const start = marks.lastIndex;
    const head = code.slice(memberStart, mark.index);
    const skip = (end: number, form?: Body["form"]): void => {
      if (form && end > start) bodies.push({ start, end, form });
      marks.lastIndex = end;
    };
    if (mark[0] === "(")
      skip(endOf(code, start, ");"), /:\s*(?:base|this)\s*$/.test(head.slice(-40)) ? "arguments" : undefined);
    else if (mark[0] === "[") skip(endOf(code, start, "];"));
    else if (mark[0].startsWith("=")) skip(endOf(code, start, isInEnum ? "," : ";"), "value");
    else {
      const kind = mark[0] === "{" ? HOLDS_MEMBERS.exec(head.replace(/\bwhere\b[\s\S]*/, ""))?.[0] : undefined;
      if (mark[0] === "{" && !kind) skip(endOf(code, start, ""), "block");
      isInEnum = kind?.startsWith("enum") === true;
      memberStart = marks.lastIndex;
    }
  }
  return bodies;
}

/** The first of `closers` outside inner brackets, or else the brace that closes the block around `start`. */
function endOf(code: string, start: number, closers: string): number {
  let braces = 0;
  let brackets = 0;
  for (let at = start; at < code.length; at++) {
    const character = code.charAt(at);
    if (character === "{") braces++;
    else if (character === "}" && braces-- === 0) return at;
    else if (braces > 0) continue;
    else if (closers === ";" && /\s/.test(character) && NEXT_MEMBER.test(code.slice(at, at + 80))) return at;
    else if (closers.includes(character) && (brackets <= 0 || character === ";")) return at;
    else if ("([".includes(character)) brackets++;
    else if (")]".includes(character)) brackets--;
  }
  return code.length;
}

/** Where each declaration outside bodies starts and ends. */
function declarationsIn(node: SyntaxNode): string[] {
  const inner = node.children.filter(({ type }) => HOLDS_DECLARATIONS.test(type)).flatMap(declarationsIn);
  const isSymbol = node.type.endsWith("_declaration") && node.type !== "variable_declaration";
  return isSymbol ? [`${node.type} ${node.start} ${node.end}`, ...inner] : inner;
}
