import {
  BOUND,
  EXTERNAL,
  FUNCTION_WRAPPER,
  hasFlag,
  REACH,
  type Ref,
  type SymbolFact,
  UNKNOWN,
} from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { NESTED_MEMBER, scriptSpaces, spacesOf, VALUE } from "../spaces.js";
import type { SymbolTable } from "../symbols/symbol-table.js";

/** Gathers what the walk learns of each symbol, and tells the builder at the end. */
export class Meanings {
  /** The symbols that are globals of a plain script. */
  readonly scriptGlobals = new Set<number>();
  /** The functions that are properties of an object, so that a member of unknown target may mean them. */
  readonly heldAsMembers = new Set<number>();
  readonly #links: LinksBuilder;
  readonly #table: SymbolTable;
  readonly #declared: (Ref | undefined)[] = [];
  readonly #initial: (Ref | undefined)[] = [];
  readonly #assigned: (Ref | undefined)[] = [];
  readonly #results: (Ref[] | undefined)[] = [];
  #members: Map<string, number> | undefined;

  constructor(links: LinksBuilder, table: SymbolTable) {
    this.#links = links;
    this.#table = table;
  }

  /** The type that a symbol is declared with. */
  declare(position: number, type: Ref): void {
    this.#declared[position] = type;
  }

  initialize(position: number, value: Ref): void {
    if (value !== this.#links.symbol(position)) this.#initial[position] = value;
  }

  assign(position: number, value: Ref): void {
    this.#assigned[position] = commonValue(this.#assigned[position], value);
  }

  /** What calling it gives, once for each overload. */
  returns(position: number, result: Ref): void {
    this.#results[position] ??= [];
    this.#results[position].push(result);
  }

  /** The first member of that name that a symbol declares itself. */
  memberOf(owner: number, name: string): number | undefined {
    const { sites, nested } = this.#table;
    this.#members ??= new Map(
      sites.flatMap((it, at) => (nested.has(it.key) ? [] : [[`${it.parent} ${it.name}`, at] as const])).reverse(),
    );
    return this.#members.get(`${owner} ${name}`);
  }

  finish(): void {
    const links = this.#links;
    for (const [position, { name, parent, bound, owner }] of this.#table.sites.entries()) {
      const symbol = this.#table.symbols[position] as SymbolFact;
      if (hasFlag(symbol, "nested")) {
        const isMember = symbol.kind === "method" || this.heldAsMembers.has(position);
        links.describe(
          position,
          isMember ? { spaces: VALUE | NESTED_MEMBER, reach: REACH.member } : { spaces: VALUE, reach: 0 },
        );
        continue;
      }
      const isConstructor = name === "constructor" && bound === BOUND.instance;
      if (bound !== undefined && parent !== undefined && name[0] !== "[") {
        links.bind(parent, name, links.symbol(position), isConstructor ? BOUND.static : bound);
      }
      const isMember = bound !== undefined || owner !== undefined;
      const privateReach = symbol.kind === "function" && this.heldAsMembers.has(position) ? REACH.member : 0;
      const reach = isMember ? REACH.member : symbol.exported ? REACH.name | REACH.member : privateReach;
      const spaces = spacesOf(symbol.kind);
      const results = this.#results[position];
      links.describe(position, {
        spaces: this.scriptGlobals.has(position) ? scriptSpaces(spaces) : spaces,
        reach: isConstructor ? 0 : reach,
        is: this.#valueOf(position, symbol),
        returns: results && this.#merge(results),
      });
    }
  }

  #valueOf(position: number, { kind }: SymbolFact): Ref | undefined {
    if (kind === "enum-member") return EXTERNAL;
    const initial = this.#initial[position];
    const assigned = this.#assigned[position];
    // An assigned value of unknown type does not override the first value, unless that was a placeholder like `false`.
    const conflicts =
      assigned !== undefined && (initial === EXTERNAL || this.#links.termOf(assigned)?.[0] === "instance");
    return this.#declared[position] ?? (conflicts ? commonValue(initial, assigned) : (initial ?? assigned));
  }

  /** Overloads that disagree give an unknown result, except that a curried one can be combined with a direct one. */
  #merge(results: readonly Ref[]): Ref {
    let direct: Ref | undefined;
    let curried: Ref | undefined;
    for (const result of results) {
      const term = this.#links.termOf(result);
      if (term?.[0] === "wrap" && term[1] === FUNCTION_WRAPPER) curried = commonValue(curried, result);
      else direct = commonValue(direct, result);
    }
    if (direct === undefined || curried === undefined) return direct ?? curried ?? UNKNOWN;
    return this.#links.either(direct, curried);
  }
}

/** The one value that all assignments give, or else unknown. */
export function commonValue(earlier: Ref | undefined, value: Ref): Ref {
  return earlier === undefined || earlier === value ? value : UNKNOWN;
}
