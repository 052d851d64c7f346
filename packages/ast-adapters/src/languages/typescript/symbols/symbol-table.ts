import { NO_PARENT, type SymbolKind } from "@arch-index/model";
import type { Node } from "oxc-parser";
import type { Source, Span } from "../../../kit/source.js";
import { SymbolCollector } from "../../../kit/symbol-collector.js";
import type { Comments } from "../comments.js";
import { ecmascript } from "../index.js";

/** What is known of a definition before its kind and signature. */
export interface Site {
  /** The node that names it or, when nothing does, the definition itself. */
  readonly key: Node;
  readonly name: string;
  readonly span: Span;
  readonly exported: boolean;
  readonly parent?: number;
  readonly owner?: string;
  /** For a member of its parent, whether it is static or an instance's, as a bit set of `BOUND`. */
  readonly bound?: number;
  /** Another offset to look for documentation at: the start of the last overload. */
  readonly docStart?: number;
}

/** The outline, with what the linker needs to find its symbols again in the syntax tree. */
export class SymbolTable extends SymbolCollector<Node> {
  readonly comments: Comments;
  /** The symbol that a function, class or object literal is the value of. */
  readonly values = new Map<Node, number>();
  readonly sites: Site[] = [];
  readonly overloaded = new Set<number>();

  constructor(source: Source, comments: Comments) {
    super(source, ecmascript);
    this.comments = comments;
  }

  /** Adds a symbol under `site.key`, and returns its position. */
  declare(site: Site, kind: SymbolKind, detail?: string, tags?: readonly string[]): number {
    const { key, name, span, exported, parent = NO_PARENT, owner } = site;
    const { comments } = this;
    const doc = comments.docAt(span.start) ?? (site.docStart === undefined ? undefined : comments.docAt(site.docStart));
    // Giving every site the same properties keeps the linker's reads of them fast.
    this.sites.push({ key, name, span, exported, parent, owner, bound: site.bound });
    return this.define(key, { name, nameStart: key.start, kind, span, detail, tags, doc, exported, parent, owner });
  }

  /** Makes the names of overload signatures stand for the one symbol that they are merged into. */
  fold(keys: readonly Node[], position: number): void {
    for (const key of keys) this.positions.set(key, position);
    if (keys.length > 0) this.overloaded.add(position);
  }
}
