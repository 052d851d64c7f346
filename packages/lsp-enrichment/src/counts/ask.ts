import type { Location, OpenDocument, Session } from "@arch-index/lsp-client";
import { type ConfirmedUses, columnsOf, compareText } from "@arch-index/model";
import { settlePossibleUses } from "./possible-uses.js";
import type { CandidateWithUses, SnapshotReader } from "./snapshot-reader.js";
import { usesInAnswer } from "./uses-in-answer.js";

/** The most files that are opened for one search. */
export const MAX_COMPANIONS = 400;

export interface RequestContext {
  readonly reader: SnapshotReader;
  readonly session: Session;
  /** The candidate's file. */
  readonly document: OpenDocument;
  /** Every file that may hold a use. */
  readonly related: readonly string[];
  /** Every file of the language, if they are all open anyway. */
  readonly keptOpen: readonly string[] | undefined;
  readonly signal: AbortSignal;
}

/** A symbol's uses, or `undefined` if the server's answer is no proof of them. */
export async function askAbout(
  candidate: CandidateWithUses,
  context: RequestContext,
): Promise<ConfirmedUses | undefined> {
  const { reader, session, related, keptOpen, signal } = context;
  const { name, nameLine: line, nameColumn: column } = candidate.symbol;
  const { text, lines } = reader.source(candidate.path);
  // An anonymous default export has no name to ask about.
  if (columnsOf(name, lines[line - 1] ?? "").length === 0) return undefined;
  const search = async (document: OpenDocument): Promise<Location[] | undefined> => {
    const { uses, doubt } = await document.references({ line, column }, { signal, withDeclarations: true });
    return doubt === undefined ? usesInAnswer(reader, candidate, uses) : undefined;
  };

  // Opening companions is costly, and most searches need none.
  let listed = keptOpen ? undefined : await search(context.document);
  if (!listed && (keptOpen || related.length <= MAX_COMPANIONS)) {
    const companions = keptOpen ?? related.filter((path) => reader.isReadable(path, candidate.file.language));
    listed = await session.withDocument(candidate.path, text, search, { companions });
  }
  if (!listed) return undefined;
  const { uses, possible } = await settlePossibleUses(reader, session, candidate, listed, signal);
  return { uses: uses.toSorted((a, b) => compareText(a.path, b.path) || a.line - b.line), possible };
}
