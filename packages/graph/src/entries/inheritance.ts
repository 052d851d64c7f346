import { ALL_SPACES, EXTERNAL, namesakeKey, type Ref, type Term } from "@arch-index/model";
import { getOrCreate } from "../collections.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import type { Unit } from "../evaluate/unit.js";
import { type Entity, isSymbol, TRUNCATED_VALUE, type Value } from "../evaluate/values.js";

/** The last name of a key, which may end with a number of type parameters. */
const LAST_NAME = /([\p{L}_$][\p{L}\d_$]*)(?:\W\d+)?$/u;

/** Tells what the types of one file inherit from outside the project. */
export class Inheritance {
  readonly #unit: Unit;
  readonly #evaluator: Evaluator;
  /** The names of the members that the file reaches through a type's `super` or its bases, by the type's position. */
  readonly #reached = new Map<number, Set<string>>();
  readonly #libraryBases = new Map<Entity, readonly string[]>();

  /** `terms` are all of the file's. */
  constructor(unit: Unit, terms: readonly Term[], evaluator: Evaluator) {
    this.#unit = unit;
    this.#evaluator = evaluator;
    const subtypes = new Map<Ref, number[]>();
    for (const [position, { bases = [] }] of unit.surface?.meanings.entries() ?? []) {
      for (const base of bases) if (base >= 0) getOrCreate(subtypes, base, () => []).push(position);
    }
    const typesBelow = (ref: Ref): readonly number[] => {
      const term = terms[ref];
      const type = term?.[0] === "super" ? terms[term[1]] : undefined;
      return type?.[0] === "symbol" ? [type[1]] : (subtypes.get(term?.[0] === "instance" ? term[1] : ref) ?? []);
    };
    for (const term of terms) {
      if (term[0] !== "member") continue;
      for (const type of typesBelow(term[1])) getOrCreate(this.#reached, type, () => new Set()).add(term[2]);
    }
  }

  /** Whether the value of a name leads to nothing that the project defines. */
  isLibrary(value: Value, name: string | undefined): boolean {
    if (value === TRUNCATED_VALUE || this.#evaluator.typesOf(value).some(isSymbol)) return false;
    return name === undefined || !this.#hasNamesake(name);
  }

  /** The names of the library's types that a type inherits from, directly or not. A built-in one may have none: `""`. */
  libraryBasesOf(type: Entity): readonly string[] {
    const evaluator = this.#evaluator;
    return getOrCreate(this.#libraryBases, type, () =>
      [type, ...evaluator.members.ancestors(type)].flatMap(({ unit, meaning }) =>
        (meaning.bases ?? []).flatMap((base) => {
          const name = typeNameOf(base, unit.surface?.terms ?? []);
          return name !== undefined && this.isLibrary(evaluator.evaluate(unit, base), name) ? name : [];
        }),
      ),
    );
  }

  /** Whether a member is marked as an override, or its type calls the inherited one, and a library declares that. */
  overridesLibrary(member: Entity, name: string, type: Entity | undefined): boolean {
    const { overrides, spaces = ALL_SPACES } = member.meaning;
    const evaluator = this.#evaluator;
    if (typeof overrides === "number") {
      return this.isLibrary(
        evaluator.evaluate(this.#unit, overrides),
        typeNameOf(overrides, this.#unit.surface?.terms ?? []),
      );
    }
    if (!overrides && !(type && this.#callsInherited(name, type))) return false;
    if (this.#hasNamesake(name)) return false;
    if (!type?.meaning.bases) return overrides === true;
    const inherited = evaluator.members.ancestors(type).flatMap((it) => evaluator.members.bound(it, name, spaces, 0));
    return inherited.every((it) => isSymbol(it) && it.meaning.overrides) && this.libraryBasesOf(type).length > 0;
  }

  #callsInherited(name: string, type: Entity): boolean {
    return name !== this.#unit.file?.entries?.constructorName && (this.#reached.get(type.position)?.has(name) ?? false);
  }

  #hasNamesake(name: string): boolean {
    return this.#evaluator.allBoundGlobally(this.#unit.family, namesakeKey(name)).length > 0;
  }
}

/** The last name that a type is written with. `undefined` for one that is computed, which may be the project's. */
export function typeNameOf(ref: Ref, terms: readonly Term[]): string | undefined {
  const term = terms[ref];
  switch (term?.[0]) {
    case undefined:
      return ref === EXTERNAL ? "" : undefined;
    case "first":
    case "either":
      return typeNameOf(term[1], terms) ?? typeNameOf(term[2], terms);
    case "instance":
      return typeNameOf(term[1], terms);
    case "member":
      return term[2];
    case "global":
    case "parts":
    case "wrap":
      return LAST_NAME.exec(term[1])?.[1] ?? "";
    case "module":
      return "";
    default:
      return undefined;
  }
}
