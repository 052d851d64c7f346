import type { RefereeSymbol } from "./referees/referee.js";

type Declaration = Omit<RefereeSymbol, "scored">;

const COMPARED_LENGTH = 60;

export interface SymbolFault {
  readonly fault: "missing" | "wrong end" | "invented";
  readonly symbol: Declaration;
  /** For a wrong end, the last line that we gave. */
  readonly ourEndLine?: number;
}

/** Pairs the symbols of one file by name and line, each at most once, and lists what is left over or differs. */
export function symbolFaults(ours: readonly Declaration[], expected: readonly RefereeSymbol[]): SymbolFault[] {
  const unpaired = new Map<string, Declaration[]>();
  for (const symbol of ours) unpaired.set(keyOf(symbol), [...(unpaired.get(keyOf(symbol)) ?? []), symbol]);

  const faults: SymbolFault[] = [];
  for (const symbol of expected.toSorted((a, b) => Number(b.scored) - Number(a.scored))) {
    const candidates = unpaired.get(keyOf(symbol)) ?? [];
    const sameEnd = candidates.findIndex((candidate) => candidate.endLine === symbol.endLine);
    const [match] = candidates.splice(Math.max(sameEnd, 0), 1);
    if (!symbol.scored) continue;
    if (!match) faults.push({ fault: "missing", symbol });
    else if (sameEnd < 0) faults.push({ fault: "wrong end", symbol, ourEndLine: match.endLine });
  }
  for (const symbol of [...unpaired.values()].flat()) faults.push({ fault: "invented", symbol });
  return faults.sort((a, b) => a.symbol.nameLine - b.symbol.nameLine);
}

function keyOf(symbol: Declaration): string {
  // A test's title may be long or hold odd white space, and is shortened and tidied in the index.
  return `${symbol.nameLine} ${symbol.name.replace(/\s/g, "").slice(0, COMPARED_LENGTH)}`;
}
