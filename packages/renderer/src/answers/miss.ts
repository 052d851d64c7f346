import { type Miss, plural, printable, truncate } from "@arch-index/model";
import { infoLine } from "../symbol-line.js";
import { fitText } from "./budget.js";

const SHOWN_CANDIDATES = 20;
const TARGET_LIMIT = 200;

export function formatMisses(misses: readonly Miss[], budget?: number): string {
  return fitText(misses.flatMap(missLines), budget);
}

export function missLines(miss: Miss): string[] {
  const target = printable(truncate(miss.target, TARGET_LIMIT));
  if (miss.status === "not-found") {
    const suggestions = miss.suggestions.map(printable).join(", ");
    const message = miss.reason ? `${target} ${printable(miss.reason)}` : `${target} was not found`;
    return [`${message}.${suggestions && ` Did you mean: ${suggestions}?`}`];
  }
  const cut = miss.candidates.length - SHOWN_CANDIDATES;
  return [
    `${target} is ambiguous. Name one of its ${plural(miss.candidates.length, "candidate")} as path:name or path:line:`,
    ...miss.candidates.slice(0, SHOWN_CANDIDATES).map(infoLine),
    ...(cut > 0 ? [`… ${cut} more; find lists all`] : []),
  ];
}
