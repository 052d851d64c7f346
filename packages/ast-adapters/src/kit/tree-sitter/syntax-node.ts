import type { Span } from "../source.js";

/** Deeper nodes are left out, so that extractors may recurse and every runtime gives the same result. */
export const MAX_DEPTH = 500;

const NO_CHILDREN: readonly SyntaxNode[] = [];

/** A tree-sitter node copied into plain JavaScript, where reading it costs no call into the parser. */
export class SyntaxNode implements Span {
  // With `declare`, the constructor alone sets each field. A file has many thousands of nodes.
  /** The grammar's rule name or, for a keyword or punctuation, its text. A part that did not parse is `ERROR`. */
  declare type: string;
  /** The role that it has in its parent, such as `name` or `body`. */
  declare field: string | undefined;
  /** False for keywords and punctuation. */
  declare readonly named: boolean;
  declare readonly start: number;
  declare readonly end: number;
  /** Tokens and comments included. */
  declare readonly children: readonly SyntaxNode[];
  /** What an extractor has noted about the node. It is quicker to reach than a map beside the tree. */
  declare note: unknown;

  constructor(
    type: string,
    field: string | undefined,
    named: boolean,
    start: number,
    end: number,
    children: readonly SyntaxNode[] = NO_CHILDREN,
  ) {
    this.type = type;
    this.field = field;
    this.named = named;
    this.start = start;
    this.end = end;
    this.children = children;
    this.note = undefined;
  }

  /** The first child in the given field. */
  get(field: string): SyntaxNode | undefined {
    for (const child of this.children) if (child.field === field) return child;
    return undefined;
  }

  /** Every child in the given field. */
  getAll(field: string): SyntaxNode[] {
    return this.children.filter((child) => child.field === field);
  }

  /** The first child of the given type. */
  find(type: string): SyntaxNode | undefined {
    for (const child of this.children) if (child.type === type) return child;
    return undefined;
  }
}

export interface SyntaxTree {
  readonly root: SyntaxNode;
  /** It has a syntax error, or nests so deeply that its innermost nodes were left out. */
  readonly incomplete: boolean;
}
