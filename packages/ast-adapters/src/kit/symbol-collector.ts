import type { FileFacts } from "@arch-index/model";
import type { Language } from "../language.js";
import { DEFAULT_SEPARATOR } from "../language.js";
import { commentAbove, openingComment } from "./comments.js";
import type { LinksBuilder } from "./links-builder.js";
import type { Definition } from "./outline-builder.js";
import { OutlineBuilder } from "./outline-builder.js";
import type { Source, Span } from "./source.js";
import type { SyntaxNode } from "./tree-sitter/syntax-node.js";

/**
 * Collects the symbols of one file, and remembers which piece of syntax defines each, so that the pass that records
 * uses can find it again. A language extends it with the walk over its own declarations.
 */
export class SymbolCollector<Key = SyntaxNode> extends OutlineBuilder {
  readonly source: Source;
  /** Each symbol's position in `symbols`, by the syntax that defines it, which is usually the node of its name. */
  readonly positions = new Map<Key, number>();
  readonly #docLine: RegExp | undefined;

  constructor(source: Source, language: Pick<Language, "separator" | "docLine">) {
    super(source, language.separator ?? DEFAULT_SEPARATOR);
    this.source = source;
    this.#docLine = language.docLine;
  }

  /** Adds a symbol, remembers it under `key`, and returns its position. */
  define(key: Key, definition: Definition): number {
    const position = this.add(definition);
    this.positions.set(key, position);
    return position;
  }

  /** Adds a symbol whose name is the text of a node. */
  defineName(name: Key & Span, definition: Omit<Definition, "name" | "nameStart">): number {
    return this.define(name, { name: this.source.slice(name), nameStart: name.start, ...definition });
  }

  /** The comment that ends on the line above `offset`, without its markers. */
  commentAbove(offset: number): string {
    return this.#docLine ? commentAbove(this.source, offset, this.#docLine) : "";
  }

  /** The comment that starts at `offset`, if it describes the whole file. */
  openingComment(offset = 0): string {
    return this.#docLine ? openingComment(this.source, offset, this.#docLine) : "";
  }

  /** Finishes both the outline and the links. `doc` is the file's own documentation. */
  facts(links: LinksBuilder, file: { doc?: string | undefined; partial: boolean }): FileFacts {
    return { outline: this.finish(file), links: links.finish(this.symbols.length) };
  }
}
