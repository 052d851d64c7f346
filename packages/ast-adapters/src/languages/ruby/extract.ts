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
import { readTemplate } from "./templates.js";
import { UseCollector } from "./uses.js";

const MAGIC_COMMENTS = /^(?:#(?:!| *-\*-| *(?:frozen_string_literal|(?:en)?coding|typed|rubocop):).*\n+)*/;

export async function extract(source: Source): Promise<FileFacts> {
  const { code, words } = readTemplate(source);
  const { root, incomplete } = withRewrites(await loadParser("ruby"), REWRITES)(code);
  const outline = new OutlineBuilder(source, "::");
  const links = new LinksBuilder(source);
  const symbols = new SymbolCollector(source, outline, links);
  symbols.collect(root);
  new UseCollector(source, links, symbols, outline.symbols).collect(root, words);
  const doc = openingComment(source, MAGIC_COMMENTS.exec(source.text)?.[0].length ?? 0, COMMENT);
  return { outline: outline.finish({ doc, partial: incomplete }), links: links.finish(outline.symbols.length) };
}
