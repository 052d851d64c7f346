import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { Location } from "@arch-index/lsp-client";
import type { SourceLine } from "@arch-index/model";
import { pathInIndex } from "../paths.js";
import type { CandidateWithUses, SnapshotReader } from "./snapshot-reader.js";

/** The usual words before a name that is declared once more, for a language that does not list its own. */
const DECLARING = /\b(?:def|fn|function|class|interface|namespace)\s+$/;
const MODIFIERS = /^\s*(?:(?:public|protected|private|static|abstract|override|async|readonly)\s+)*$/;

/**
 * The places of a server's answer that are references as the index counts them, with the index's paths. `undefined` if
 * the answer lacks a use that static resolution is certain of.
 */
export function usesInAnswer(
  reader: SnapshotReader,
  candidate: CandidateWithUses,
  answer: readonly Location[],
): Location[] | undefined {
  const owed = countByLine(candidate.certain);
  const listed = answer
    .map((place) => ({ ...place, path: pathInIndex(reader.host.root, place.path) }))
    .filter(({ path }) => reader.files.has(path));
  const isUse = listed.map((place, at) => isReference(reader, candidate, place, listed[at - 1]));
  const settle = (place: SourceLine): boolean => {
    const left = owed.get(keyOfLine(place)) ?? 0;
    owed.set(keyOfLine(place), left - 1);
    return left > 0;
  };
  for (const [at, place] of listed.entries()) if (isUse[at]) settle(place);
  // What looks like a declaration or a comment is a use where the parser saw one, as in `const { a } = b` or JSDoc.
  const uses = listed.filter((place, at) => isUse[at] || settle(place));
  return [...owed.values()].some((left) => left > 0) ? undefined : uses;
}

export function keyOfLine({ path, line }: SourceLine): string {
  return `${line} ${path}`;
}

export function countByLine(places: readonly SourceLine[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of places.map(keyOfLine)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Servers also list links in comments, the declarations of the symbol, its overloads and overrides, and both halves of `a as b`. */
function isReference(
  reader: SnapshotReader,
  { symbol, file }: CandidateWithUses,
  place: Location,
  previous: Location | undefined,
): boolean {
  const { path, line, column } = place;
  const before = reader.source(path).lines[line - 1]?.slice(0, column) ?? "";
  const { server, commentLine } = LANGUAGE_CATALOG.named(file.language);
  if ((server?.declaring ?? DECLARING).test(before) || isInComment(before, commentLine)) return false;
  if (previous?.path === path && previous.line === line && /^\s+as\s+$/.test(before.slice(previous.endColumn)))
    return false;
  return !reader.files.get(path)?.outline.symbols.some((other) => {
    if (other.name !== symbol.name) return false;
    const isOverload = other.startLine <= line && line < other.nameLine && MODIFIERS.test(before);
    return isOverload || (other.nameLine === line && other.nameColumn === column);
  });
}

function isInComment(before: string, commentLine: RegExp): boolean {
  return (commentLine.test(before) && !before.includes("*/")) || /\{@link\w*\s+[\w.#]*$/.test(before);
}
