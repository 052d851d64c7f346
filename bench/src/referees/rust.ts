import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ArchIndexError } from "@arch-index/model";
import type { Referee, RefereeSymbol } from "./referee.js";

/** A node of `rust-analyzer parse`. Offsets count bytes. */
interface Node {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  readonly children: Node[];
}

const SCORED = new Set(["FN", "STRUCT", "ENUM", "UNION", "TRAIT", "TYPE_ALIAS"]);
const UNSCORED = new Set(["MODULE", "CONST", "STATIC", "MACRO_RULES", "MACRO_DEF", "VARIANT", "RECORD_FIELD"]);
const OTHER_ITEMS = new Set(["IMPL", "USE", "EXTERN_BLOCK", "EXTERN_CRATE", "MACRO_CALL", "ATTR"]);
const TRIVIA = new Set(["WHITESPACE", "COMMENT"]);
/** The first on the PATH may be a rustup stub that is not installed. */
const PROGRAM = existsSync("/usr/bin/rust-analyzer") ? "/usr/bin/rust-analyzer" : "rust-analyzer";

/**
 * Reads rust-analyzer's syntax tree. It leaves a macro's arguments as tokens, so they go through it again. Their
 * declarations are scored if the arguments parse as items, and otherwise only tell that ours are not invented.
 */
export const rustReferee: Referee = async (root, paths) =>
  new Map(paths.map((path) => [path, declarationsIn(readFileSync(join(root, path)), 1)]));

function declarationsIn(bytes: Buffer, firstLine: number, inMacro = false): RefereeSymbol[] {
  const lines = new Uint32Array(bytes.length + 1).fill(firstLine);
  for (const [at, byte] of bytes.entries()) lines[at + 1] = (lines[at] ?? 0) + Number(byte === 0x0a);
  const lineAt = (offset: number): number => lines[offset] ?? 0;
  const tree = parse(bytes);
  const isSound = !inMacro || tree.children.every(isSoundItem);
  const found: RefereeSymbol[] = [];

  const visitArguments = (tokens: Node): void => {
    const inner = bytes.subarray(tokens.start + 1, tokens.end - 1);
    if (!/\b(?:fn|struct|enum|union|trait|type|mod|const|static|macro|macro_rules)\b/.test(inner.toString())) return;
    // `lazy_static!` has a keyword of its own.
    const items = Buffer.from(inner.toString().replaceAll("static ref ", "static "));
    found.push(...declarationsIn(items, lineAt(tokens.start), true));
  };
  const add = (node: Node): void => {
    const name = node.children.find((child) => child.kind === "NAME");
    if (name && (SCORED.has(node.kind) || UNSCORED.has(node.kind))) {
      found.push({
        name: bytes.toString("utf8", name.start, name.end).replace(/^r#/, ""),
        kind: node.kind.toLowerCase(),
        nameLine: lineAt(name.start),
        endLine: lineAt(node.end - 1),
        scored: isSound && SCORED.has(node.kind),
      });
    }
  };
  const visitBody = (node: Node): void => {
    for (const child of node.children) {
      if (node.kind === "STMT_LIST" && child.kind === "FN") add(child);
      visitBody(child);
    }
  };
  const visit = (node: Node): void => {
    add(node);
    if (isSound && node.kind === "FN") visitBody(node);
    const tokens = node.kind === "MACRO_CALL" ? node.children.find((child) => child.kind === "TOKEN_TREE") : undefined;
    if (!tokens) {
      if (!isSound || !/_(?:EXPR|TYPE)$/.test(node.kind)) node.children.forEach(visit);
    } else if (/\bcfg_(?:if|select|match)\s*!\s*$/.test(bytes.toString("utf8", node.start, tokens.start))) {
      tokens.children.filter((branch) => branch.children[0]?.kind === "L_CURLY").forEach(visitArguments);
    } else visitArguments(tokens);
  };
  visit(tree);
  return found;
}

function isSoundItem(node: Node): boolean {
  const { kind } = node;
  if (TRIVIA.has(kind)) return true;
  const isClosed = kind === "ATTR" || kind === "STATIC" || /^(?:SEMICOLON|R_CURLY)$/.test(lastToken(node));
  return (SCORED.has(kind) || UNSCORED.has(kind) || OTHER_ITEMS.has(kind)) && isClosed && !hasError(node);
}

function lastToken(node: Node): string {
  const last = node.children.at(-1);
  return last ? lastToken(last) : node.kind;
}

function hasError(node: Node): boolean {
  return node.kind === "ERROR" || node.children.some(hasError);
}

function parse(input: Buffer): Node {
  const { stdout, status } = spawnSync(PROGRAM, ["parse"], { input, encoding: "utf8", maxBuffer: 2 ** 29 });
  const open: Node[] = [];
  for (const [, indent = "", kind = "", start, end] of (stdout ?? "").matchAll(/^( *)(\w+)@(\d+)\.\.(\d+)/gm)) {
    const node = { kind, start: Number(start), end: Number(end), children: [] };
    open.length = indent.length / 2;
    open.at(-1)?.children.push(node);
    open.push(node);
  }
  if (status === 0 && open[0]) return open[0];
  throw new ArchIndexError("environment", `"${PROGRAM} parse" failed. Install rust-analyzer.`);
}
