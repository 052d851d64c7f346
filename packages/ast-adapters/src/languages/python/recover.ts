import type { Span } from "../../kit/source.js";
import type { Parse } from "../../kit/tree-sitter/parser.js";
import { SyntaxNode, type SyntaxTree } from "../../kit/tree-sitter/syntax-node.js";
import { type LogicalLine, logicalLines } from "./logical-lines.js";
import { firstCode } from "./syntax.js";

/** Python itself allows no deeper indentation. */
const MAX_NESTING = 100;
const DEFINED_NAME = /^(?:async\s+)?(?:def|class)\s+(\p{ID_Continue}+)/u;
const GENERIC = /^(?:async +)?(?:def|class|type) +\p{ID_Continue}+ *\[/u;
const ASSIGNED_NAME = /^[\p{ID_Start}_]\p{ID_Continue}*(?=(?: *:[^=\n]+| *)=(?!=))/u;
/** Makes a clause a statement that parses alone and binds the same names, with every offset kept. */
const STANDALONE: Readonly<Record<string, string>> = { elif: "if  ", except: "with  ", match: "if   " };

/**
 * Builds the tree of a file that did not parse. The grammar's own recovery lets one open bracket swallow or misplace
 * all that follows, so this parses each statement alone and takes the nesting from the indentation.
 */
export function recoverTree(text: string, parse: Parse): SyntaxTree {
  const written = logicalLines(text);
  const lines = written.map((line, at) => realigned(line, written[at - 1], written[at + 1], text));
  let next = 0;
  let incomplete = lines.some((line, at) => line !== written[at]);

  const block = (outerIndent: number, nesting: number): SyntaxNode[] => {
    const statements: SyntaxNode[] = [];
    const indent = lines[next]?.indent;
    for (let line = lines[next]; line && line.indent > outerIndent; line = lines[next]) {
      next++;
      incomplete ||= line.indent !== indent;
      const body = block(nesting < MAX_NESTING ? line.indent : Number.POSITIVE_INFINITY, nesting + 1);
      if (nesting >= MAX_NESTING) incomplete = true;
      else if (line.keyword) statements.push(compound(line, line.keyword, body, statements));
      else {
        for (const statement of simple(line)) statements.push(statement);
        // The header is unreadable, so its block may be a function's: nothing in it can be called a symbol.
        if (body.length > 0) statements.push(join("function_definition", [join("block", body, "body")]));
        incomplete ||= body.length > 0;
      }
    }
    return statements;
  };

  const simple = (line: LogicalLine): readonly SyntaxNode[] => {
    const code = withoutTypeDefaults(text.slice(line.start, line.end));
    const isDecorator = code.startsWith("@");
    const tree = isDecorator ? parse(code.slice(1), line.start + 1) : parse(code, line.start);
    incomplete ||= tree.incomplete;
    if (isDecorator) return [node("decorator", line, firstCode(tree.root)?.children)];
    if (!tree.incomplete) return tree.root.children;
    const name = ASSIGNED_NAME.exec(code)?.[0];
    if (!name) return [node("ERROR", line, tree.root.children)];
    const left = node("identifier", { start: line.start, end: line.start + name.length }, [], "left");
    const rest = tree.root.children.flatMap((part) => after(part, left.end));
    const right = node("ERROR", { start: left.end, end: line.end }, rest, "right");
    return [join("expression_statement", [join("assignment", [left, right, node("end", line)])])];
  };

  const compound = (line: LogicalLine, keyword: string, body: SyntaxNode[], before: SyntaxNode[]): SyntaxNode => {
    const code = withoutTypeDefaults(text.slice(line.start, line.end));
    const isDefinition = keyword === "def" || keyword === "class";
    const field = isDefinition || keyword === "for" || keyword === "while" ? "body" : "consequence";
    const suite = body.length > 0 ? [join("block", body, field)] : [];
    incomplete ||= body.length === 0;
    if (keyword === "case" || /^(?:else|try|finally|except)\s*:$/.test(code)) {
      return join("if_statement", [node(keyword, line), ...suite]);
    }
    const standalone = code.replace(/^(elif|except|match)(\*?)/, (_, word, star) => STANDALONE[word] + (star && " "));
    const tree = parse(`${standalone}pass`, line.start);
    const parsed = firstCode(tree.root);
    incomplete ||= tree.incomplete;
    const header = parsed?.children.filter((child) => child.start < line.end) ?? [];
    if (!isDefinition) {
      return tree.incomplete || !parsed
        ? join("if_statement", [node("ERROR", line, header, "condition"), ...suite])
        : join(parsed.type, [...header, ...suite]);
    }

    const type = keyword === "def" ? "function_definition" : "class_definition";
    const parts = parsed?.type === type ? header : [node(keyword, line), ...definedName(code, line)];
    const closing = node("end", line);
    const definition = join(type, [...parts, closing, ...suite], "definition");
    const decorators = before.splice(before.findLastIndex((statement) => statement.type !== "decorator") + 1);
    return join("decorated_definition", [...decorators, definition]);
  };

  const root = node("module", { start: 0, end: text.length }, block(-1, 0));
  return { root, incomplete };
}

/** A stray line to the left of the code on both sides of it must not close the blocks that it interrupts. */
function realigned(
  line: LogicalLine,
  above: LogicalLine | undefined,
  below: LogicalLine | undefined,
  text: string,
): LogicalLine {
  if (line.keyword || !above || !below || below.indent <= line.indent) return line;
  const isInside = above.keyword ? above.indent >= line.indent : above.indent > line.indent;
  const mayBeHeader = /\w/.test(text.charAt(line.start)) && text[line.end - 1] === ":";
  return isInside && !mayBeHeader ? { ...line, indent: below.indent } : line;
}

/** The grammar does not know `[T = int]`, and reads it well as `[T : int]`. */
function withoutTypeDefaults(code: string): string {
  const start = GENERIC.exec(code)?.[0].length;
  if (start === undefined) return code;
  let end = start;
  for (let depth = 1; depth > 0 && end < code.length; end++) {
    if (code[end] === "[") depth++;
    if (code[end] === "]") depth--;
  }
  return code.slice(0, start) + code.slice(start, end).replaceAll("=", ":") + code.slice(end);
}

function definedName(code: string, line: Span): SyntaxNode[] {
  const [header, name] = DEFINED_NAME.exec(code) ?? [];
  if (!header || !name) return [];
  const end = line.start + header.length;
  return [node("identifier", { start: end - name.length, end }, [], "name")];
}

/** The largest parts of a node that start at or after `offset`. */
function after(part: SyntaxNode, offset: number): SyntaxNode[] {
  return part.start >= offset ? [part] : part.children.flatMap((child) => after(child, offset));
}

function node(type: string, span: Span, children?: readonly SyntaxNode[], field?: string): SyntaxNode {
  return new SyntaxNode(type, field, true, span.start, span.end, children);
}

function join(type: string, children: readonly SyntaxNode[], field?: string): SyntaxNode {
  return node(type, { start: children[0]?.start ?? 0, end: children.at(-1)?.end ?? 0 }, children, field);
}
