import type { Source } from "../source.js";
import type { SyntaxNode } from "../tree-sitter/syntax-node.js";
import type { Step } from "./pattern.js";

/** A linked list, latest first, so that the ways in which a pattern fits can share their start. */
export type Captures = { readonly name: string; readonly node: SyntaxNode; readonly earlier: Captures } | undefined;

/** Matches patterns by backtracking. A pattern that does not fit, as most do not, allocates nothing. */
export class Matcher {
  readonly #source: Source;
  readonly #ways: Captures[] = [];

  constructor(source: Source) {
    this.#source = source;
  }

  /** The captures of each way in which the step fits the node, added to `earlier`. */
  match(step: Step, node: SyntaxNode, earlier?: Captures): Captures[] | undefined {
    const count = this.#ways.length;
    if (fits(step, node)) this.#node(step, node, earlier);
    return this.#ways.length > count ? this.#ways.splice(count) : undefined;
  }

  #node(step: Step, node: SyntaxNode, earlier: Captures): void {
    if (step.predicate && !step.predicate(node, this.#source)) return;
    const captures = step.capture ? { name: step.capture, node, earlier } : earlier;
    if (!step.options) this.#children(step, 0, node.children, 0, captures);
    else for (const option of step.options) if (fits(option, node)) this.#node(option, node, captures);
  }

  /** Matches the parent's steps from `index` on against the nodes from `from` on. */
  #children(parent: Step, index: number, nodes: readonly SyntaxNode[], from: number, captures: Captures): void {
    if (index === parent.children.length) {
      if (!parent.isClosed || !nodes.slice(from).some(isCode)) this.#ways.push(captures);
      return;
    }
    const step = parent.children[index] as Step;
    let isSkipped = step.isOptional;
    for (let at = from; at < nodes.length; at++) {
      const node = nodes[at] as SyntaxNode;
      const ways = step.field && step.field !== node.field ? undefined : this.match(step, node, captures);
      if (ways) for (const way of ways) this.#children(parent, index + 1, nodes, at + 1, way);
      if (ways) isSkipped = false;
      if (step.isNext && isCode(node)) break;
    }
    if (isSkipped) this.#children(parent, index + 1, nodes, from, captures);
  }
}

function fits({ field, type, named }: Step, node: SyntaxNode): boolean {
  if (field && field !== node.field) return false;
  return type ? type === node.type && named === node.named : !named || isCode(node);
}

/** Anchors and `(_)` pass over comments, which may stand anywhere. */
export function isCode(node: SyntaxNode): boolean {
  return node.named && (node.field !== undefined || !node.type.endsWith("comment"));
}
