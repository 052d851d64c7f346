import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { forEachBlock, isCode, stringContent } from "./syntax.js";

const COLLECTIONS = new Set(["list", "tuple", "expression_list", "parenthesized_expression", "argument_list"]);

/** What a module offers to others: the names in its `__all__` or, without one, those with no leading underscore. */
export class PublicNames {
  /** Each name in `__all__`, with its offset. */
  readonly listed: [name: string, offset: number][] = [];
  readonly #names = new Set<string>();
  readonly #source: Source;
  #isDeclared = false;
  #isComputed = false;

  constructor(root: SyntaxNode, source: Source) {
    this.#source = source;
    if (source.text.includes("__all__")) this.#scan(root);
  }

  /** Whether `listed` is all that there is. */
  get isClosed(): boolean {
    return this.#isDeclared && !this.#isComputed;
  }

  has(name: string): boolean {
    return this.#names.has(name) || (!this.isClosed && !name.startsWith("_"));
  }

  #scan(block: SyntaxNode): void {
    for (const statement of block.children) {
      const expression = statement.type === "expression_statement" ? statement.children[0] : undefined;
      const head = expression?.children[0];
      if (!expression || !head) forEachBlock(statement, (inner) => this.#scan(inner));
      else if (expression.type === "call") {
        const callee = this.#source.slice(head);
        if (callee === "__all__.extend" || callee === "__all__.append") this.#add(expression.get("arguments"));
      } else if (head.field === "left" && this.#source.slice(head) === "__all__") this.#add(expression.get("right"));
    }
  }

  #add(value: SyntaxNode | undefined): void {
    if (!value) return;
    this.#isDeclared = true;
    const content = stringContent(value, this.#source);
    if (content) {
      const name = this.#source.slice(content);
      this.#names.add(name);
      this.listed.push([name, content.start]);
    } else if (COLLECTIONS.has(value.type) || value.get("operator")?.type === "+") {
      for (const item of value.children) if (isCode(item)) this.#add(item);
    } else this.#isComputed = true;
  }
}
