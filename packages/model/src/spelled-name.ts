import type { SymbolFact } from "./facts.js";
import type { Ref, Term } from "./links.js";

/** The name that a use is written with. `terms` are the surface's, followed by the rest of the file's. */
export function spelledName(ref: Ref, terms: readonly Term[], symbols: readonly SymbolFact[]): string | undefined {
  const term = terms[ref];
  switch (term?.[0]) {
    case "first":
    case "either":
      return spelledName(term[1], terms, symbols) ?? spelledName(term[2], terms, symbols);
    case "symbol":
      return symbols[term[1]]?.name;
    case "global":
      return term[1];
    case "member":
      return term[2];
    default:
      return undefined;
  }
}
