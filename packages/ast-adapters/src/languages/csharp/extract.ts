import { type FileFacts, UNKNOWN } from "@arch-index/model";
import { LinksBuilder } from "../../links-builder.js";
import { OutlineBuilder } from "../../outline-builder.js";
import { blank, preprocess } from "../../preprocessor.js";
import type { Source, Span } from "../../source.js";
import { loadParser, type Parse } from "../../tree-sitter/parser.js";
import type { SyntaxTree } from "../../tree-sitter/syntax-node.js";
import { bindSymbols } from "./bindings.js";
import { SymbolCollector } from "./symbols.js";
import { UseCollector } from "./uses.js";

interface Reading {
  readonly tree: SyntaxTree;
  readonly dropped: readonly Span[];
}

const COMMENT_OR_STRING =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|("{3,})[\s\S]*?(?:\1|$)|@\$?"(?:[^"]|"")*"?|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'/g;

export async function extract(source: Source): Promise<FileFacts> {
  const { tree, dropped } = parseBranches(source.text, await loadParser("c-sharp"));
  const outline = new OutlineBuilder(source, ".");
  const links = new LinksBuilder(source);
  const symbols = new SymbolCollector(source, outline);
  symbols.collect(tree.root);
  bindSymbols(symbols.declared, outline.symbols, source, links);
  new UseCollector(source, links, symbols.declared).collect(tree.root);
  for (const span of dropped) {
    for (const word of mask(source.slice(span)).matchAll(/[\p{L}_][\p{L}\d_]*/gu)) {
      links.use(links.member(UNKNOWN, word[0]), span.start + word.index);
    }
  }
  return { outline: outline.finish({ partial: tree.incomplete }), links: links.finish(outline.symbols.length) };
}

/** The grammar takes `#if` in a few places only, so it is given the code without directives. */
function parseBranches(text: string, parse: Parse): Reading {
  if (!/^[ \t]*#/m.test(text)) return { tree: parse(text), dropped: [] };
  const code = mask(text);
  const read = (firstBranchOnly: boolean): Reading => {
    const { directives, dropped } = preprocess(code, firstBranchOnly);
    return { tree: parse(blank(text, [...directives, ...dropped])), dropped };
  };
  const all = read(false);
  const first = all.tree.incomplete ? read(true) : all;
  return first.tree.incomplete ? all : first;
}

function mask(text: string): string {
  return text.replace(COMMENT_OR_STRING, (found) => " ".repeat(found.length));
}
