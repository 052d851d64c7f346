import type { Meaning, SymbolFact } from "@arch-index/model";
import { LinksBuilder } from "./links-builder.js";
import { Scope } from "./scope.js";
import type { Source, Span } from "./source.js";
import type { SymbolCollector } from "./symbol-collector.js";
import type { SyntaxNode } from "./tree-sitter/syntax-node.js";

/** The state of the pass that records a file's bindings and uses. `Local` is what a scope keeps for each name. */
export class LinkContext<Local, Key = SyntaxNode> {
  readonly source: Source;
  readonly links: LinksBuilder;
  readonly symbols: readonly SymbolFact[];
  readonly positions: ReadonlyMap<Key, number>;
  /** The innermost scope around the code that is being read. */
  scope = new Scope<Local>();

  /** `options` are those of `LinksBuilder`. */
  constructor({ source, symbols, positions }: SymbolCollector<Key>, options?: { openTypes?: boolean }) {
    this.source = source;
    this.links = new LinksBuilder(source, options);
    this.symbols = symbols;
    this.positions = positions;
  }

  text(node: Span | undefined): string {
    return node ? this.source.slice(node) : "";
  }

  /** The position of the symbol that a node defines, if it defines one. */
  positionOf(key: Key | undefined): number | undefined {
    return key === undefined ? undefined : this.positions.get(key);
  }

  /** Says what the symbol that a node defines stands for. Does nothing if the node defines a local. */
  describe(key: Key | undefined, meaning: Meaning): void {
    const position = this.positionOf(key);
    if (position !== undefined) this.links.describe(position, meaning);
  }

  /** Runs `walk` with `scope` as the innermost scope. */
  within<Result>(scope: Scope<Local>, walk: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = walk();
    this.scope = outer;
    return result;
  }

  /** Runs `walk` in a new scope, so that what it declares is forgotten afterwards. */
  inBlock<Result>(walk: () => Result): Result {
    return this.within(new Scope(this.scope), walk);
  }
}
