import type { Entity } from "../evaluate/values.js";
import { RELATION, type Relation } from "../records.js";
import { spacesOf } from "./declared-members.js";

/** Collects what one file shows of how types and their members relate. Each pair is kept once. */
export class Relations {
  readonly #byPair = new Map<string, Relation>();

  get all(): Relation[] {
    return [...this.#byPair.values()];
  }

  addSubtype(type: Entity, base: Entity): void {
    this.#add(type, base, RELATION.subtype);
  }

  addOverride(member: Entity, base: Entity, isCertain = true): void {
    // With `standsFor`, each use of the base already counts for the member, by its name.
    const isCountedByName = (base.meaning.standsFor ?? 0) & spacesOf(member);
    this.#add(member, base, (isCertain ? RELATION.override : 0) | (isCountedByName ? 0 : RELATION.dispatch));
  }

  #add(symbol: Entity, base: Entity, kinds: number): void {
    if (symbol === base || symbol.position < 0 || base.position < 0) return;
    const pair = [symbol.unit.path, symbol.position, base.unit.path, base.position] as const;
    const key = pair.join("\0");
    this.#byPair.set(key, [...pair, kinds | (this.#byPair.get(key)?.[4] ?? 0)]);
  }
}
