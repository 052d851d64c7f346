import { BOUND, CONSTRUCTOR, hasFlag, NO_PARENT, REACH, type Ref, type SymbolFact } from "@arch-index/model";
import { getOrCreate } from "../../../kit/collections.js";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { addAlternative } from "./values.js";

/** Gathers what is stored in module variables and fields, wherever in the file that happens. */
export class StoredValues {
  readonly #links: LinksBuilder;
  readonly #symbols: readonly SymbolFact[];
  /** Each class's members, by name. */
  readonly #members = new Map<number, Map<string, number>>();
  readonly #values = new Map<number, Ref[]>();
  readonly #declared = new Map<number, Ref>();
  /** Attributes that a class's methods assign and that are no symbols, such as those of a test's `setUp`. */
  readonly #attributes = new Map<number, Map<string, Ref[]>>();

  constructor(links: LinksBuilder, symbols: readonly SymbolFact[]) {
    this.#links = links;
    this.#symbols = symbols;
    symbols.forEach((symbol, position) => {
      const { name, parent } = symbol;
      if (hasFlag(symbol, "nested")) links.describe(position, { reach: 0 });
      else if (parent === NO_PARENT) links.describe(position, { reach: REACH.name | REACH.member });
      else {
        links.bind(parent, name, links.symbol(position));
        if (name === "__init__") links.bind(parent, CONSTRUCTOR, links.symbol(position), BOUND.static);
        getOrCreate(this.#members, parent, () => new Map()).set(name, position);
      }
    });
  }

  memberOf(owner: number, name: string): number | undefined {
    return this.#members.get(owner)?.get(name);
  }

  /** An annotation outranks whatever is stored. */
  declare(position: number, type: Ref): void {
    this.#declared.set(position, type);
  }

  store(position: number, value: Ref): void {
    const values = getOrCreate(this.#values, position, () => []);
    addAlternative(values, value);
  }

  /** `self.name = value`, in a method of the class at `owner`. */
  storeAttribute(owner: number, name: string, value: Ref): void {
    const position = this.memberOf(owner, name);
    if (position === undefined) {
      const attributes = getOrCreate(this.#attributes, owner, () => new Map<string, Ref[]>());
      const values = getOrCreate(attributes, name, () => []);
      addAlternative(values, value);
    } else this.store(position, value);
  }

  finish(): void {
    const links = this.#links;
    this.#symbols.forEach(({ kind, parent }, position) => {
      if (kind === "class" || kind === "function" || kind === "method") return;
      const stored = this.#declared.get(position) ?? links.anyOf(this.#values.get(position) ?? []);
      links.describe(position, { is: kind === "enum-member" ? links.instance(links.symbol(parent)) : stored });
    });
    for (const [owner, attributes] of this.#attributes) {
      for (const [name, values] of attributes) {
        const inherited = links.member(links.super(links.symbol(owner)), name);
        // Wrapping the value as an instance keeps its members, and keeps a read of the attribute from counting as its
        // use.
        links.bind(owner, name, links.either(inherited, links.instance(links.anyOf(values))));
      }
    }
  }
}
