import { builtName } from "../../kit/built-names.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { partsOf, type Word } from "./strings.js";
import { literalOf, SPACE } from "./syntax.js";

/** Records the names that strings, symbols and keys spell, as possible uses. */
export class SpelledNames {
  readonly #source: Source;
  readonly #links: LinksBuilder;
  /** The sums within a sum, which are read as parts of the whole. */
  readonly #summed = new Set<SyntaxNode>();

  constructor(source: Source, links: LinksBuilder) {
    this.#source = source;
    this.#links = links;
  }

  words(words: readonly Word[]): void {
    for (const { name, start } of words) {
      this.#links.possibleUse(name, start);
      if (name === "new") this.#links.possibleUse("initialize", start);
      this.writer(name, start);
    }
  }

  /** An attribute's symbol is named without the `=` of its writer. */
  writer(name: string, offset: number): void {
    if (/\w=$/.test(name)) this.#links.possibleUse(name.slice(0, -1), offset, SPACE.writer);
  }

  /** Mass assignment calls a writer by its attribute's name, as in `new(title: "")` and `permit(:title)`. */
  attribute(node: SyntaxNode, name = literalOf(node, this.#source)): void {
    if (name && /^[a-z_]\w*$/.test(name)) this.#links.possibleUse(`${name}=`, node.start, SPACE.method);
  }

  /** For a string, a symbol or a sum. Call it before visiting the node's children. */
  built(node: SyntaxNode): void {
    const name = this.#summed.has(node) ? undefined : builtName(partsOf(node, this.#source));
    if (name) this.#links.possibleUse(name, node.start);
    if (node.type !== "binary") return;
    for (const operand of node.children) if (operand.type === "binary") this.#summed.add(operand);
  }
}
