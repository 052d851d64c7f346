// `npm run print-tree -- <grammar> <file>`: prints a file's syntax tree in the notation of queries, with each name's text.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadParser } from "../packages/ast-adapters/src/kit/tree-sitter/parser.js";
import type { SyntaxNode } from "../packages/ast-adapters/src/kit/tree-sitter/syntax-node.js";
import { GRAMMARS } from "./build/grammars.mjs";
import { copyParserFiles } from "./build/wasm.mjs";
import { ROOT } from "./build/workspace.mjs";

const [grammar = "", file] = process.argv.slice(2);
const names = GRAMMARS.map(({ name }) => name);
if (!file || !names.includes(grammar)) {
  console.error(`usage: npm run print-tree -- <${names.join("|")}> <file>`);
  process.exit(2);
}
copyParserFiles(join(ROOT, "packages/ast-adapters"));
const text = readFileSync(resolve(process.env.INIT_CWD ?? ".", file), "utf8");
console.log(notation((await loadParser(grammar))(text).root, ""));

function notation({ field, named, type, children, start, end }: SyntaxNode, indent: string): string {
  const inner = children.map((child) => `\n${notation(child, `${indent}  `)}`).join("");
  const spelling = named && children.length === 0 ? ` ${JSON.stringify(text.slice(start, end).slice(0, 40))}` : "";
  return `${indent}${field ? `${field}: ` : ""}${named ? `(${type}${spelling}${inner})` : JSON.stringify(type)}`;
}
