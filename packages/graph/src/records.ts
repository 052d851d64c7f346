import type { Spaces } from "@arch-index/model";
import type { Runs } from "./runs.js";

/** The numbers that each reference takes up in `Resolution.references`. */
export const REFERENCE_SIZE = 3;

/** What one file's uses came to. Plain JSON, so that it can be stored. */
export interface Resolution {
  readonly family: string;
  /** It is a test or generated code. */
  readonly isAuxiliary: boolean;
  /** For each reference: the target's position, the line, and 1 if an override could answer in its place, else 0. */
  readonly references: readonly (readonly [path: string, references: readonly number[]])[];
  readonly possible: readonly PossibleUses[];
  readonly overrides: readonly (readonly [position: number, overriddenPath: string, overriddenPosition: number])[];
  /** For each symbol, which unknown uses could mean it. See `matchKey`. */
  readonly matches: readonly number[];
  /** Resolving it failed, so all its uses are among the possible ones. */
  readonly unresolved?: true;
}

/** Uses of one name whose target is unknown. */
type PossibleUses = readonly [name: string, match: number, lines: readonly number[]];

/** What a file's extensions extend. */
export interface Aims {
  readonly needs: Runs;
  readonly targets: readonly Aim[];
  /** What went wrong in finding them. Every update tries again. */
  readonly fault?: string;
}

/** An extension, the entity that it extends, and what it adds. */
export type Aim = readonly [
  extension: number,
  path: string,
  position: number,
  hasBases: boolean,
  members: readonly string[],
];

/** What must be known of a resolution to tell whether it still holds. */
export interface Linked {
  readonly contentKey: string;
  /** The positions in `LinkerState.questions` of all that it relied on. */
  readonly needs: Runs;
  readonly imports: readonly string[];
  /** What went wrong in resolving it. Every update tries again. */
  readonly fault?: string;
}

/** All but the resolutions of what a linker needs to go on in another process. */
export interface LinkerState {
  readonly layoutKey: string;
  readonly questions: readonly (readonly [question: string, answer: string])[];
  /** How many of the questions were in use when the others were last dropped. */
  readonly keptQuestions: number;
  readonly modules: readonly (readonly [path: string, answers: string])[];
  readonly aims: readonly (readonly [path: string, aims: Aims])[];
  readonly files: readonly (readonly [path: string, linked: Linked])[];
}

/** Packs the two bit sets that an unknown use and a symbol must both share. */
export function matchKey(reach: number, spaces: Spaces): number {
  return (spaces << 3) | reach;
}

export function isMatch(use: number, symbol: number): boolean {
  const shared = use & symbol;
  return (shared & 7) !== 0 && shared >> 3 !== 0;
}
