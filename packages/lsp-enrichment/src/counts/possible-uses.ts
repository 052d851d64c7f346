import { LANGUAGE_CATALOG } from "@arch-index/ast-adapters";
import type { SymbolId } from "@arch-index/graph";
import { type Location, ServerError, type Session } from "@arch-index/lsp-client";
import type { ConfirmedUses, SourceLine } from "@arch-index/model";
import { columnsOf } from "@arch-index/model";
import { pathInIndex } from "../paths.js";
import type { CandidateWithUses, SnapshotReader } from "./snapshot-reader.js";
import { countByLine, keyOfLine } from "./uses-in-answer.js";

/** Each place costs a request, so those beyond these bounds stay possible. */
const LIMITS = { files: 25, places: 200 } as const;

interface Site extends SourceLine {
  /** How many of the line's possible uses the answer does not account for. */
  readonly open: number;
  readonly columns: readonly number[];
}

/**
 * Settles the possible uses that a server's answer leaves out. It leaves out both what means another symbol and what
 * it cannot resolve either, such as a call on an untyped value, and only context for the definition tells them apart.
 */
export async function settlePossibleUses(
  reader: SnapshotReader,
  session: Session,
  candidate: CandidateWithUses,
  listed: readonly Location[],
  signal: AbortSignal,
): Promise<ConfirmedUses> {
  const uses: SourceLine[] = listed.map(({ path, line }) => ({ path, line }));
  const possible: SourceLine[] = [];
  const isAt = ({ path, position }: SymbolId, place: Location): boolean =>
    reader.files.get(path)?.outline.symbols[position]?.nameLine === place.line &&
    pathInIndex(reader.host.root, place.path) === path;
  const mayLeadHere = (place: Location): boolean =>
    candidate.overridden.some((base) => isAt(base, place)) || mayBeImplemented(reader, candidate, place);

  let asked = 0;
  for (const [number, [path, lines]] of [...openLines(candidate, listed)].entries()) {
    asked += lines.size;
    const isAsked = number < LIMITS.files && asked <= LIMITS.places && reader.isReadable(path, candidate.file.language);
    const sites = Array.from(lines, ([line, open]): Site => {
      const all = isAsked ? columnsOf(candidate.symbol.name, reader.source(path).lines[line - 1] ?? "") : [];
      const isListed = (column: number): boolean =>
        listed.some((it) => it.path === path && it.line === line && it.column === column);
      return { path, line, open, columns: all.filter((column) => !isListed(column)).slice(0, LIMITS.places) };
    });
    const definitions = await definitionsAt(reader, session, path, sites, signal);
    for (const { line, open, columns } of sites) {
      let unknown = columns.length === 0 ? open : 0;
      let found = 0;
      for (const column of columns) {
        const places = definitions?.get(`${line}:${column}`) ?? [];
        const isOwnName =
          path === candidate.path && line === candidate.symbol.nameLine && column === candidate.symbol.nameColumn;
        if (isOwnName) continue;
        if (places.some((place) => isAt(candidate, place))) found++;
        else if (places.length === 0 || places.some(mayLeadHere)) unknown++;
      }
      for (let at = 0; at < Math.min(open, found + unknown); at++) (at < found ? uses : possible).push({ path, line });
    }
  }
  return { uses, possible };
}

/** Whether `place` may be the method of an interface that the candidate implements, without its server knowing. */
function mayBeImplemented(reader: SnapshotReader, { file, symbol }: CandidateWithUses, place: Location): boolean {
  if (symbol.kind !== "method" || !LANGUAGE_CATALOG.named(file.language).implementsImplicitly) return false;
  const symbols = reader.files.get(pathInIndex(reader.host.root, place.path))?.outline.symbols ?? [];
  const other = symbols.find(({ name, nameLine }) => name === symbol.name && nameLine === place.line);
  return !other || symbols[other.parent]?.kind === "interface";
}

/** By file and line, how many possible uses remain once the answer's further uses are taken from them. */
function openLines(
  { certain, possible }: CandidateWithUses,
  listed: readonly Location[],
): Map<string, Map<number, number>> {
  const [known, answered, doubtful] = [countByLine(certain), countByLine(listed), countByLine(possible)];
  const byFile = new Map<string, Map<number, number>>();
  for (const place of possible) {
    const key = keyOfLine(place);
    const open = (doubtful.get(key) ?? 0) + (known.get(key) ?? 0) - (answered.get(key) ?? 0);
    if (open > 0) byFile.set(place.path, (byFile.get(place.path) ?? new Map()).set(place.line, open));
  }
  return byFile;
}

async function definitionsAt(
  reader: SnapshotReader,
  session: Session,
  path: string,
  sites: readonly Site[],
  signal: AbortSignal,
): Promise<ReadonlyMap<string, readonly Location[]> | undefined> {
  const positions = sites.flatMap(({ line, columns }) => columns.map((column) => ({ line, column })));
  if (positions.length === 0) return undefined;
  const { text, definitions } = reader.source(path);
  const unasked = positions.filter(({ line, column }) => !definitions.has(`${line}:${column}`));
  if (unasked.length === 0) return definitions;
  try {
    await session.withDocument(path, text, async (document) => {
      for (const position of unasked) {
        definitions.set(`${position.line}:${position.column}`, await document.definition(position, { signal }));
      }
    });
  } catch (error) {
    if (!(error instanceof ServerError && error.reason === "unsupported")) throw error;
  }
  return definitions;
}
