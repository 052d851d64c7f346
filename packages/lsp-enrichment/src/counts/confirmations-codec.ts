import type { CountsSummary } from "@arch-index/model";
import { type Confirmation, Confirmations } from "./confirmations.js";
import type { ProjectVersion } from "./project-version.js";
import { type PackedConfirmation, packConfirmation, StoredConfirmation } from "./stored-confirmation.js";

/** A path is written as its position in `sources`. */
interface Packed extends Pick<ProjectVersion, "fingerprint" | "setupKey"> {
  readonly summary: CountsSummary | undefined;
  readonly sources: readonly [path: string, key: string, family: string, hasGlobalEffect: boolean, imports: number[]][];
  readonly projectFiles: readonly [path: string, key: string][];
  readonly items: readonly PackedConfirmation[];
}

export function decodeConfirmations(bytes: Buffer | undefined): Confirmations {
  return bytes ? unpack(JSON.parse(bytes.toString())) : Confirmations.EMPTY;
}

/** Of more than `limit` confirmations, those of the most used symbols are kept. */
export function encodeConfirmations(version: ProjectVersion, confirmations: Confirmations, limit: number): Buffer {
  const weight = ({ count, possible }: Confirmation): number => count + possible;
  const all = confirmations.items();
  const mostUsed = (): Confirmation[] => all.sort((a, b) => weight(b) - weight(a)).slice(0, limit);
  const kept = all.length > limit ? new Confirmations(version).with(mostUsed()) : confirmations;
  return Buffer.from(JSON.stringify(pack(version, kept)));
}

function pack({ fingerprint, setupKey, sources, projectFiles }: ProjectVersion, confirmations: Confirmations): Packed {
  const numbers = new Map(Array.from(sources.keys(), (path, number) => [path, number]));
  const numberOf = (path: string): number => numbers.get(path) ?? -1;
  return {
    fingerprint,
    setupKey,
    summary: confirmations.summary,
    sources: Array.from(sources, ([path, it]) => [
      path,
      it.key,
      it.family,
      it.hasGlobalEffect,
      it.imports.map(numberOf),
    ]),
    projectFiles: [...projectFiles],
    items: confirmations.items().map((confirmation) => packConfirmation(confirmation, numberOf)),
  };
}

function unpack({ fingerprint, setupKey, summary, sources, projectFiles, items }: Packed): Confirmations {
  const paths = sources.map(([path]) => path);
  const versions = sources.map(([path, key, family, hasGlobalEffect, imports]) => {
    return [path, { key, family, hasGlobalEffect, imports: imports.map((number) => paths[number] ?? "") }] as const;
  });
  const byFile = new Map<string, Map<number, Confirmation>>();
  for (const packed of items) {
    const confirmation = new StoredConfirmation(packed, paths);
    byFile.set(
      confirmation.path,
      (byFile.get(confirmation.path) ?? new Map()).set(confirmation.position, confirmation),
    );
  }
  const version = { fingerprint, setupKey, sources: new Map(versions), projectFiles: new Map(projectFiles) };
  return new Confirmations(version, byFile, summary);
}
