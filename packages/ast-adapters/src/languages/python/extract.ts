import type { FileFacts } from "@arch-index/model";
import { OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { loadParser } from "../../kit/tree-sitter/parser.js";
import type { SyntaxTree } from "../../kit/tree-sitter/syntax-node.js";
import { moduleDoc } from "./docstring.js";
import { readModule } from "./grammar/module.js";
import { Context } from "./links/context.js";
import { linkModule } from "./links/module.js";
import { PublicNames } from "./public-names.js";
import { recoverTree } from "./recover.js";
import { SymbolCollector } from "./symbols.js";

export async function extract(source: Source): Promise<FileFacts> {
  const { root, incomplete } = await parseModule(source.text);
  const outline = new OutlineBuilder(source, ".");
  const publicNames = new PublicNames(root, source);
  const symbols = new SymbolCollector(source, outline, publicNames);
  symbols.collect(root);
  const context = new Context(source, outline.symbols, symbols.positions);
  linkModule(root, publicNames, context);
  return {
    outline: outline.finish({ doc: moduleDoc(root, source), partial: incomplete }),
    links: context.links.finish(outline.symbols.length),
  };
}

async function parseModule(text: string): Promise<SyntaxTree> {
  const root = readModule(text);
  if (root) return { root, incomplete: false };
  const parse = await loadParser("python");
  const tree = parse(text);
  return tree.incomplete ? recoverTree(text, parse) : tree;
}
