import { join } from "node:path";
import { CorruptCache, Segment } from "../../cache/segment.js";
import type { IndexFolder } from "../../storage/index-folder.js";
import { replaceFile } from "../../storage/replace-file.js";
import type { ConfirmedCounts } from "../servers.js";
import type { Basis } from "./basis.js";
import { Ledger, type Verdict } from "./ledger.js";
import { type PackedVerdict, packVerdict, StoredVerdict } from "./stored-verdict.js";

const KEY = "ledger";

/** A path is written as its position in `sources`. */
interface Packed extends Pick<Basis, "fingerprint" | "setupKey"> {
  readonly summary: ConfirmedCounts | undefined;
  readonly sources: readonly [path: string, key: string, family: string, reachesFar: boolean, imports: number[]][];
  readonly projectFiles: readonly [path: string, key: string][];
  readonly verdicts: readonly PackedVerdict[];
}

export function ledgerPath(folder: IndexFolder): string {
  return join(folder.cachePath, "references.bin");
}

/** One that is missing, damaged or of another version is empty. */
export function readLedger(folder: IndexFolder): Ledger {
  const segment = folder.hasOwnCache() ? Segment.open(ledgerPath(folder)) : undefined;
  try {
    const bytes = segment?.get(KEY);
    return bytes ? unpack(JSON.parse(bytes.toString())) : Ledger.EMPTY;
  } catch (error) {
    if (error instanceof CorruptCache) return Ledger.EMPTY;
    throw error;
  } finally {
    segment?.close();
  }
}

/** Of more than `limit` verdicts, those on the most used symbols are kept. */
export async function writeLedger(folder: IndexFolder, basis: Basis, ledger: Ledger, limit: number): Promise<void> {
  const weight = ({ count, possible }: Verdict): number => count + possible;
  const all = ledger.verdicts();
  const kept =
    all.length > limit ? new Ledger(basis).with(all.sort((a, b) => weight(b) - weight(a)).slice(0, limit)) : ledger;
  const bytes = Buffer.from(JSON.stringify(pack(basis, kept)));
  await replaceFile(
    folder,
    ledgerPath(folder),
    Segment.encode([KEY], () => bytes, undefined),
  );
}

function pack({ fingerprint, setupKey, sources, projectFiles }: Basis, ledger: Ledger): Packed {
  const numbers = new Map(Array.from(sources.keys(), (path, number) => [path, number]));
  const numberOf = (path: string): number => numbers.get(path) ?? -1;
  return {
    fingerprint,
    setupKey,
    summary: ledger.summary,
    sources: Array.from(sources, ([path, it]) => [path, it.key, it.family, it.reachesFar, it.imports.map(numberOf)]),
    projectFiles: [...projectFiles],
    verdicts: ledger.verdicts().map((verdict) => packVerdict(verdict, numberOf)),
  };
}

function unpack({ fingerprint, setupKey, summary, sources, projectFiles, verdicts }: Packed): Ledger {
  const paths = sources.map(([path]) => path);
  const versions = sources.map(([path, key, family, reachesFar, imports]) => {
    return [path, { key, family, reachesFar, imports: imports.map((number) => paths[number] ?? "") }] as const;
  });
  const byFile = new Map<string, Map<number, Verdict>>();
  for (const packed of verdicts) {
    const verdict = new StoredVerdict(packed, paths);
    byFile.set(verdict.path, (byFile.get(verdict.path) ?? new Map()).set(verdict.position, verdict));
  }
  const basis = { fingerprint, setupKey, sources: new Map(versions), projectFiles: new Map(projectFiles) };
  return new Ledger(basis, byFile, summary);
}
