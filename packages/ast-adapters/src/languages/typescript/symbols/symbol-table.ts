import { NO_PARENT, type SymbolKind } from "@arch-index/model";
import type { Node } from "oxc-parser";
import { OutlineBuilder } from "../../../kit/outline-builder.js";
import type { Source, Span } from "../../../kit/source.js";
import type { Comments } from "../comments.js";

/** Where a definition stands. */
export interface Site {
  /** The node that names it or, when nothing does, the definition itself. */
  readonly key: Node;
  readonly name: string;
  readonly span: Span;
  readonly exported: boolean;
  readonly parent?: number;
  readonly owner?: string;
  /** Set for a member of its parent: how it is reached, as a bit set of `BOUND`. */
  readonly bound?: number;
  /** The first of its overloads, when the documentation is there. */
  readonly docStart?: number;
}

/** The outline, with what the linker needs to find its symbols again in the syntax tree. */
export class SymbolTable {
  readonly outline: OutlineBuilder;
  readonly comments: Comments;
  /** By `Site.key`. All overloads of a function have the same position. */
  readonly positions = new Map<Node, number>();
  /** The symbol that a function, class or object literal is the value of. */
  readonly values = new Map<Node, number>();
  readonly sites: Site[] = [];
  readonly overloaded = new Set<number>();

  constructor(source: Source, comments: Comments) {
    this.outline = new OutlineBuilder(source, ".");
    this.comments = comments;
  }

  add(site: Site, kind: SymbolKind, detail?: string, tags?: readonly string[]): number {
    const { key, name, span, exported, parent = NO_PARENT, owner } = site;
    const { comments } = this;
    const doc = comments.docAt(span.start) ?? (site.docStart === undefined ? undefined : comments.docAt(site.docStart));
    const nameStart = key.start;
    const position = this.outline.add({ name, nameStart, kind, span, detail, tags, doc, exported, parent, owner });
    this.positions.set(key, position);
    // One shape for all keeps the linker's reads of them fast.
    this.sites.push({ key, name, span, exported, parent, owner, bound: site.bound });
    return position;
  }

  /** Makes the names of overload signatures stand for the symbol that they fold into. */
  fold(keys: readonly Node[], position: number): void {
    for (const key of keys) this.positions.set(key, position);
    if (keys.length > 0) this.overloaded.add(position);
  }
}
