import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { SymbolId } from "@arch-index/graph";
import type { IndexedFile, SymbolFact } from "@arch-index/model";
import type { Confirmations } from "./confirmations.js";

/** A symbol whose count is still to be confirmed. */
export interface Candidate extends SymbolId {
  readonly file: IndexedFile;
  readonly symbol: SymbolFact;
  readonly urgency: number;
}

export interface Plan {
  /** The most used and most doubtful first. */
  readonly candidates: readonly Candidate[];
  readonly confirmed: number;
  /** Symbols for which a server can give no proof. */
  readonly unconfirmable: number;
}

export function planWork(files: Iterable<IndexedFile>, confirmations: Confirmations, only?: readonly SymbolId[]): Plan {
  const candidates: Candidate[] = [];
  const wanted = only && new Set(only.map(({ path, position }) => `${position} ${path}`));
  let confirmed = 0;
  let unconfirmable = 0;
  for (const file of files) {
    const { path, outline, usage } = file;
    const { isUnconfirmable } = LANGUAGE_CATALOG.named(file.language);
    for (const [position, symbol] of outline.symbols.entries()) {
      // A test's name is a title, which no code can use.
      if (symbol.kind === "test" || (wanted && !wanted.has(`${position} ${path}`))) continue;
      const outcome = confirmations.get(path, position)?.outcome;
      if (typeof outcome === "object") confirmed++;
      else if (outcome === "declined" || isUnconfirmable?.(symbol)) unconfirmable++;
      else {
        // Possible uses count for less and less, since all the methods named `get` share the same thousand possible uses.
        const urgency = ((usage.counts[position] ?? 0) + 1) * (1 + Math.log2(1 + (usage.possible[position] ?? 0)));
        candidates.push({ path, position, file, symbol, urgency: outcome === "postponed" ? -urgency : urgency });
      }
    }
  }
  return { candidates: candidates.sort((a, b) => b.urgency - a.urgency), confirmed, unconfirmable };
}
