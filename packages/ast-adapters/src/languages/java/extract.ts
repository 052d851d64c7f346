import type { FileFacts } from "@arch-index/model";
import { OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { loadParser } from "../../kit/tree-sitter/parser.js";
import { withRewrites } from "../../kit/tree-sitter/rewrite.js";
import { Context } from "./links/context.js";
import { linkFile } from "./links/file.js";
import { recoverTree } from "./recover.js";
import { REWRITES } from "./rewrites.js";
import { fileDoc, SymbolCollector } from "./symbols.js";
import { isCompactFile } from "./syntax.js";

export async function extract(source: Source): Promise<FileFacts> {
  const parse = withRewrites(await loadParser("java"), REWRITES);
  const tree = parse(source.text);
  const { root } = tree.incomplete ? recoverTree(source.text, tree, parse) : tree;
  if (isCompactFile(root, source)) {
    // The grammar takes its fields for local variables.
    for (const node of root.children) if (node.type === "local_variable_declaration") node.type = "field_declaration";
  }
  const outline = new OutlineBuilder(source, ".");
  const symbols = new SymbolCollector(source, outline);
  symbols.collect(root);
  const context = new Context(source, symbols.positions);
  linkFile(context, root);
  return {
    outline: outline.finish({ doc: fileDoc(root, source), partial: tree.incomplete }),
    links: context.links.finish(outline.symbols.length),
  };
}
