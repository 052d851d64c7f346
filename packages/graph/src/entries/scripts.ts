import { ALL_SPACES, maskCredentials, type SymbolFact } from "@arch-index/model";
import type { Evaluator } from "../evaluate/evaluator.js";
import type { Unit } from "../evaluate/unit.js";
import { ABSENT, isSymbol, type Value } from "../evaluate/values.js";

/** The symbols of a file that a manifest names as scripts, by their positions. */
export function scriptEntries(unit: Unit, symbols: readonly SymbolFact[], evaluator: Evaluator): Map<number, string> {
  const { database, members, memo } = evaluator;
  const entries = new Map<number, string>();
  for (const script of database.scriptsOf(unit.family, memo)) {
    // Following every script would make each file depend on the modules of them all.
    if (!symbols.some(({ name }) => name === script.members.at(-1))) continue;
    const follow = (): Value =>
      script.members.reduce(
        (owner, name) => members.of(owner, name, ALL_SPACES),
        evaluator.module(script.module, unit.family),
      );
    for (const target of memo.bounded(follow, ABSENT).filter(isSymbol)) {
      if (target.unit === unit && !entries.has(target.position))
        entries.set(target.position, maskCredentials(script.entry));
    }
  }
  return entries;
}
