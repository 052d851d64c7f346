import { append } from "../collections.js";
import { RELATION, type Resolution, type SymbolId } from "../records.js";

/** A subtype or an override, with what it derives from. */
export interface Derivation {
  readonly kind: "subtype" | "override";
  readonly derived: SymbolId;
  readonly base: SymbolId;
}

/** The certain relations of a whole project. A subtype is listed under its direct bases, an override under all. */
export class Hierarchy {
  readonly #byBase = new Map<string, Derivation[]>();
  readonly #byDerived = new Map<string, Derivation[]>();

  constructor(resolutions: Iterable<Resolution>) {
    for (const { relations } of resolutions) {
      for (const [path, position, basePath, basePosition, kinds] of relations) {
        if (kinds === RELATION.dispatch) continue;
        const [derived, base] = [
          { path, position },
          { path: basePath, position: basePosition },
        ];
        const derivation = { kind: kinds & RELATION.subtype ? "subtype" : "override", derived, base } as const;
        append(this.#byBase, keyOf(base), derivation);
        append(this.#byDerived, keyOf(derived), derivation);
      }
    }
  }

  below(symbol: SymbolId): readonly Derivation[] {
    return this.#byBase.get(keyOf(symbol)) ?? [];
  }

  above(symbol: SymbolId): readonly Derivation[] {
    return this.#byDerived.get(keyOf(symbol)) ?? [];
  }
}

function keyOf({ path, position }: SymbolId): string {
  return `${position} ${path}`;
}
