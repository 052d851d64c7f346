import type { FileFacts } from "@arch-index/model";
import { openingComment } from "../../kit/comments.js";
import { LinksBuilder } from "../../kit/links-builder.js";
import { OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { loadParser } from "../../kit/tree-sitter/parser.js";
import { withRewrites } from "../../kit/tree-sitter/rewrite.js";
import { REWRITES } from "./rewrites.js";
import { SymbolCollector } from "./symbols.js";
import { COMMENT } from "./syntax.js";
import { UseCollector } from "./uses.js";

export async function extract(source: Source): Promise<FileFacts> {
  const { root, incomplete } = withRewrites(await loadParser("php"), REWRITES)(source.text);
  const outline = new OutlineBuilder(source, "::");
  const links = new LinksBuilder(source);
  const symbols = new SymbolCollector(source, outline, links);
  symbols.collect(root);
  new UseCollector(source, links, symbols.positions).collect(root);
  const doc = openingComment(source, root.find("php_tag")?.end ?? 0, COMMENT);
  return { outline: outline.finish({ doc, partial: incomplete }), links: links.finish(outline.symbols.length) };
}
