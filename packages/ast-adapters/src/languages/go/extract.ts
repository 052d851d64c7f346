import type { FileFacts } from "@arch-index/model";
import { OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { loadParser } from "../../kit/tree-sitter/parser.js";
import { withRewrites } from "../../kit/tree-sitter/rewrite.js";
import { Context } from "./links/context.js";
import { linkFile } from "./links/declarations.js";
import { recoverDeclarations } from "./recover.js";
import { REWRITES } from "./rewrites.js";
import { packageDoc, SymbolCollector } from "./symbols.js";

export async function extract(source: Source): Promise<FileFacts> {
  const parse = withRewrites(await loadParser("go"), REWRITES);
  // The grammar wants a line break after the last declaration.
  const { root, incomplete } = parse(`${source.text}\n`);
  const declarations = incomplete ? recoverDeclarations(source.text, parse) : root.children;
  const outline = new OutlineBuilder(source, ".");
  const symbols = new SymbolCollector(source, outline);
  symbols.collect(declarations);
  const context = new Context(source, symbols.positions);
  linkFile(declarations, outline.symbols, context);
  return {
    outline: outline.finish({ doc: packageDoc(declarations, source), partial: incomplete }),
    links: context.links.finish(outline.symbols.length),
  };
}
