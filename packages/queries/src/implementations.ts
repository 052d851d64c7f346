import type { Derivation } from "@arch-index/graph";
import { compareText, hasFlag, type Relatives } from "@arch-index/model";
import { type IndexedSymbol, keyOf, locate, symbolInfo } from "./symbols.js";
import type { View } from "./view.js";

export function relativesOf(view: View, symbols: readonly IndexedSymbol[]): Relatives {
  return {
    implementations: implementationsOf(view, symbols).map(symbolInfo),
    overrides: basesOf(view, symbols).map(symbolInfo),
  };
}

/** The symbols that implement or override these members, or the subtypes of these types at any depth. */
export function implementationsOf(view: View, symbols: readonly IndexedSymbol[]): IndexedSymbol[] {
  return follow(view, symbols, "below");
}

/** The members that these implement or override, or the supertypes of these types at any depth. */
export function basesOf(view: View, symbols: readonly IndexedSymbol[]): IndexedSymbol[] {
  return follow(view, symbols, "above");
}

/** Whether a use of the symbol can be answered by another, which is so for a member and not for a type. */
export function isOverridden(view: View, symbol: IndexedSymbol): boolean {
  return view.graph
    .hierarchy()
    .below(symbol)
    .some(({ kind }) => kind === "override");
}

function follow(view: View, symbols: readonly IndexedSymbol[], direction: "above" | "below"): IndexedSymbol[] {
  const hierarchy = view.graph.hierarchy();
  const seen = new Set(symbols.map(keyOf));
  const found: IndexedSymbol[] = [];
  const pending = [...symbols];
  for (const symbol of pending) {
    for (const derivation of hierarchy[direction](symbol)) {
      const next = locate(view, direction === "above" ? derivation.base : derivation.derived);
      if (!next || seen.has(keyOf(next)) || onlyBorrows(view, derivation)) continue;
      seen.add(keyOf(next));
      found.push(next);
      if (derivation.kind === "subtype") pending.push(next);
    }
  }
  return found.sort((a, b) => compareText(a.path, b.path) || a.position - b.position);
}

/** The graph also takes for a base what only lends its members: an embedded struct, or the props of a component. */
function onlyBorrows(view: View, derivation: Derivation): boolean {
  const [derived, base] = [locate(view, derivation.derived), locate(view, derivation.base)];
  if (!derived || !base) return true;
  if (hasFlag(derived.symbol, "component")) return !hasFlag(base.symbol, "component");
  if (!view.languages.named(base.file.language).lacksInheritance) return false;
  const type = derivation.kind === "subtype" ? base.symbol : base.file.outline.symbols[base.symbol.parent];
  return type?.kind !== "interface" && type?.kind !== "trait";
}
