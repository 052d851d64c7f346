import type { FileFacts } from "@arch-index/model";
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
const MARKUP_COMMENT = /<!--.*?(?:-->|$)|(?<!\w)@\*.*?(?:\*@|$)/gs;

export async function extract(source: Source): Promise<FileFacts> {
  const outline = new OutlineBuilder(source, ".");
  const links = new LinksBuilder(source);
  if (source.extension !== ".cs") {
    mayUseWords(source.text.replace(MARKUP_COMMENT, spaces), 0, links);
    return { outline: outline.finish({ partial: false }), links: links.finish(0) };
  }
  const { tree, dropped } = parseBranches(source.text, await loadParser("c-sharp"));
  const symbols = new SymbolCollector(source, outline);
  symbols.collect(tree.root);
  bindSymbols(symbols.declared, outline.symbols, source, links);
  new UseCollector(source, links, symbols.declared).collect(tree.root);
  for (const span of dropped) mayUseWords(mask(source.slice(span)), span.start, links);
  return { outline: outline.finish({ partial: tree.incomplete }), links: links.finish(outline.symbols.length) };
}

/** For text that is not parsed: a branch that is not read, Razor or XAML. */
function mayUseWords(text: string, offset: number, links: LinksBuilder): void {
  for (const word of text.matchAll(/[\p{L}_][\p{L}\d_]*/gu)) links.possibleUse(word[0], offset + word.index);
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
  return text.replace(COMMENT_OR_STRING, spaces);
}

function spaces(text: string): string {
  return " ".repeat(text.length);
}
