import type { FileFacts } from "@arch-index/model";
import { LinksBuilder } from "../../kit/links-builder.js";
import { OutlineBuilder } from "../../kit/outline-builder.js";
import { blank, preprocess } from "../../kit/preprocessor.js";
import type { Source, Span } from "../../kit/source.js";
import { loadParser, type Parse } from "../../kit/tree-sitter/parser.js";
import { withRewrites } from "../../kit/tree-sitter/rewrite.js";
import type { SyntaxTree } from "../../kit/tree-sitter/syntax-node.js";
import { bindSymbols } from "./bindings.js";
import { maskLiterals } from "./literals.js";
import { type Recovered, recoverMembers } from "./recover.js";
import { REWRITES } from "./rewrites.js";
import { SymbolCollector } from "./symbols.js";
import { UseCollector } from "./uses.js";

interface Reading {
  readonly text: string;
  readonly tree: SyntaxTree;
  readonly dropped: readonly Span[];
}

const MARKUP_COMMENT = /<!--.*?(?:-->|$)|(?<!\w)@\*.*?(?:\*@|$)/gs;

export async function extract(source: Source): Promise<FileFacts> {
  const outline = new OutlineBuilder(source, ".");
  const links = new LinksBuilder(source);
  if (source.extension !== ".cs") {
    mayUseWords(source.text.replace(MARKUP_COMMENT, spaces), 0, links);
    return { outline: outline.finish({ partial: false }), links: links.finish(0) };
  }
  const parse = withRewrites(await loadParser("c-sharp"), REWRITES);
  const { text, tree, dropped } = parseBranches(source.text, parse);
  const { root, unread }: Recovered = tree.incomplete
    ? recoverMembers(text, tree.root, parse)
    : { root: tree.root, unread: [] };
  const symbols = new SymbolCollector(source, outline);
  symbols.collect(root);
  bindSymbols(symbols.declared, outline.symbols, source, links);
  new UseCollector(source, links, symbols.declared).collect(root);
  for (const span of [...dropped, ...unread]) mayUseWords(maskLiterals(source.slice(span)), span.start, links);
  return { outline: outline.finish({ partial: tree.incomplete }), links: links.finish(outline.symbols.length) };
}

/** For text that is not parsed: a branch or body that is not read, Razor or XAML. */
function mayUseWords(text: string, offset: number, links: LinksBuilder): void {
  for (const word of text.matchAll(/[\p{L}_][\p{L}\d_]*/gu)) links.possibleUse(word[0], offset + word.index);
}

/** The grammar takes `#if` in a few places only, so it is given the code without directives. */
function parseBranches(text: string, parse: Parse): Reading {
  if (!/^[ \t]*#/m.test(text)) return { text, tree: parse(text), dropped: [] };
  const code = maskLiterals(text);
  const read = (firstBranchOnly: boolean): Reading => {
    const { directives, dropped } = preprocess(code, firstBranchOnly);
    const kept = blank(text, [...directives, ...dropped]);
    return { text: kept, tree: parse(kept), dropped };
  };
  const all = read(false);
  const first = all.tree.incomplete ? read(true) : all;
  return first.tree.incomplete ? all : first;
}

function spaces(text: string): string {
  return " ".repeat(text.length);
}
