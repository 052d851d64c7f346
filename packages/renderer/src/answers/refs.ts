import { type Miss, plural, printable, printableSource, type RefsAnswer, type Use } from "@arch-index/model";
import { infoLine } from "../symbol-line.js";
import { bytesOf, fit, fitText, raiseBudget, sizeOf } from "./budget.js";
import { formatMisses } from "./miss.js";

const SHOWN_DEFINITIONS = 4;
/** Unknown uses can run into thousands, and must not bury the certain ones. */
const SHOWN_POSSIBLE = 30;
/** The bytes that are reserved for the line that counts the possible uses, and for its note. */
const POSSIBLE_RESERVE = 160;

export function formatRefs(answer: RefsAnswer | Miss, budget?: number): string {
  if (answer.status !== "found") return formatMisses([answer], budget);
  const { symbols, references, possible } = answer;
  const files = new Set(references.map(({ path }) => path)).size;
  const head = [
    ...(symbols.length <= SHOWN_DEFINITIONS ? symbols.map(infoLine) : []),
    references.length > 0 ? `${plural(references.length, "reference")} in ${plural(files, "file")}:` : "No references.",
  ];
  const room = bytesOf(budget) - sizeOf(head);
  const certain = fit(useLines(references), room - (possible.length > 0 ? POSSIBLE_RESERVE : 0), raiseBudget("line"));
  if (possible.length === 0) return fitText([...head, ...certain], budget);

  const title = `${plural(possible.length, "possible use")}, whose target is unknown:`;
  const lines = useLines(possible);
  const possibleLines =
    budget === undefined && lines.length > SHOWN_POSSIBLE
      ? [...lines.slice(0, SHOWN_POSSIBLE), `… ${plural(lines.length - SHOWN_POSSIBLE, "more line")}; --json lists all`]
      : fit(lines, room - sizeOf([...certain, title]));
  return fitText([...head, ...certain, title, ...possibleLines], budget);
}

export function locationText({ path, line, within }: Omit<Use, "text">): string {
  return `${printable(path)}:${line}${within === undefined ? "" : ` in ${printable(within)}`}`;
}

function useLines(uses: readonly Use[]): string[] {
  return [...new Set(uses.map((use) => `${locationText(use)}: ${printableSource(use.text)}`))];
}
