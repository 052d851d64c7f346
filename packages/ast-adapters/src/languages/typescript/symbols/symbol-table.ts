import { NO_PARENT, type SymbolFact, type SymbolKind } from "@arch-index/model";
import type { Node } from "oxc-parser";
import type { Definition } from "../../../kit/outline-builder.js";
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

interface NestedSite extends Omit<Site, "exported"> {
  readonly isCallback?: boolean;
}

/** The outline, with what the linker needs to find its symbols again in the syntax tree. */
export class SymbolTable extends SymbolCollector<Node> {
  readonly comments: Comments;
  /** The symbol that a function, class or object literal is the value of. */
  readonly values = new Map<Node, number>();
  /** The nested symbols by their keys. They are in neither `positions` nor `values`. */
  readonly nested = new Map<Node, number>();
  /** The object literals that are returned, each with the function that does so, unless that is nested or no symbol. */
  readonly returned = new Map<Node, number | undefined>();
  readonly sites: Site[] = [];
  overloaded = new Set<number>();

  constructor(source: Source, comments: Comments) {
    super(source, ecmascript);
    this.comments = comments;
  }

  /** Adds a symbol under `site.key`, and returns its position. */
  declare(site: Site, kind: SymbolKind, detail?: string, tags?: readonly string[]): number {
    return this.define(site.key, this.#definition(site, kind, detail, tags));
  }

  /** Adds a symbol with the flag `nested`. These come after all others, in the order of the source. */
  declareNested(site: NestedSite, kind: SymbolKind, detail?: string, tags?: readonly string[]): number {
    const definition = this.#definition({ ...site, exported: false }, kind, detail, tags);
    const position = this.add({ ...definition, flags: site.isCallback ? ["nested", "callback"] : ["nested"] });
    this.nested.set(site.key, position);
    return position;
  }

  /** Moves each nested symbol to its place among the others. */
  sortNested(): void {
    const { sites, symbols } = this;
    const firstNested = sites.length - this.nested.size;
    if (firstNested === sites.length) return;
    const order: number[] = [];
    for (let other = 0, nested = firstNested; order.length < sites.length; ) {
      const next = sites[nested];
      const parent = next?.parent ?? NO_PARENT;
      const hasPlacedParent = parent < other || parent >= firstNested;
      const comesFirst = next && hasPlacedParent && next.span.start < (sites[other]?.span.start ?? 0);
      order.push(other === firstNested || comesFirst ? nested++ : other++);
    }
    const moved: number[] = [];
    for (const [to, from] of order.entries()) moved[from] = to;
    const move = (position = NO_PARENT): number => moved[position] ?? NO_PARENT;
    for (const list of [sites, symbols] as (Site | SymbolFact)[][]) {
      for (const [from, item] of [...list].entries()) list[move(from)] = { ...item, parent: move(item.parent) };
    }
    for (const map of [this.positions, this.values, this.nested, this.returned]) {
      for (const [node, position] of map) if (position !== undefined) map.set(node, move(position));
    }
    this.overloaded = new Set(Array.from(this.overloaded, move));
  }

  #definition(site: Site, kind: SymbolKind, detail?: string, tags?: readonly string[]): Definition {
    const { key, name, span, exported, parent = NO_PARENT, owner } = site;
    const { comments } = this;
    const doc = comments.docAt(span.start) ?? (site.docStart === undefined ? undefined : comments.docAt(site.docStart));
    // Giving every site the same properties keeps the linker's reads of them fast.
    this.sites.push({ key, name, span, exported, parent, owner, bound: site.bound });
    return { name, nameStart: key.start, kind, span, detail, tags, doc, exported, parent, owner };
  }

  /** Makes the names of overload signatures stand for the one symbol that they are merged into. */
  fold(keys: readonly Node[], position: number): void {
    for (const key of keys) this.positions.set(key, position);
    if (keys.length > 0) this.overloaded.add(position);
  }
}
