import type { ConfirmedUses, SourceLine } from "@arch-index/model";
import type { Confirmation } from "./confirmations.js";

/** Paths are numbers. The lists are JSON within JSON, and places go path, line, path, line. */
export type PackedConfirmation = [
  path: number,
  position: number,
  count: number,
  possible: number,
  watched: string,
  outcome: [uses: string, possible: string] | "declined" | "postponed",
];

/** A confirmation from the cache. A query needs the lists of only a few, so each is decoded when it is first read. */
export class StoredConfirmation implements Confirmation {
  readonly path: string;
  readonly position: number;
  readonly count: number;
  readonly possible: number;
  readonly outcome: Confirmation["outcome"];
  readonly #paths: readonly string[];
  #watched: string | readonly string[];

  constructor(packed: PackedConfirmation, paths: readonly string[]) {
    this.path = paths[packed[0]] ?? "";
    this.position = packed[1];
    this.count = packed[2];
    this.possible = packed[3];
    this.#watched = packed[4];
    this.outcome = typeof packed[5] === "object" ? new StoredUses(packed[5], paths) : packed[5];
    this.#paths = paths;
  }

  get watched(): readonly string[] {
    if (typeof this.#watched === "string") {
      this.#watched = (JSON.parse(this.#watched) as number[]).map((number) => this.#paths[number] ?? "");
    }
    return this.#watched;
  }
}

export function packConfirmation(confirmation: Confirmation, numberOf: (path: string) => number): PackedConfirmation {
  const { path, position, count, possible, watched, outcome } = confirmation;
  const pack = (places: readonly SourceLine[]): string => `[${places.map((it) => `${numberOf(it.path)},${it.line}`)}]`;
  const packed: PackedConfirmation[5] =
    typeof outcome === "object" ? [pack(outcome.uses), pack(outcome.possible)] : outcome;
  return [numberOf(path), position, count, possible, `[${watched.map(numberOf)}]`, packed];
}

class StoredUses implements ConfirmedUses {
  readonly #packed: readonly [string, string];
  readonly #paths: readonly string[];
  #uses: SourceLine[] | undefined;
  #possible: SourceLine[] | undefined;

  constructor(packed: readonly [string, string], paths: readonly string[]) {
    this.#packed = packed;
    this.#paths = paths;
  }

  get uses(): readonly SourceLine[] {
    this.#uses ??= this.#decode(this.#packed[0]);
    return this.#uses;
  }

  get possible(): readonly SourceLine[] {
    this.#possible ??= this.#decode(this.#packed[1]);
    return this.#possible;
  }

  #decode(text: string): SourceLine[] {
    const numbers: number[] = JSON.parse(text);
    const places: SourceLine[] = [];
    for (let at = 0; at < numbers.length; at += 2) {
      places.push({ path: this.#paths[numbers[at] ?? -1] ?? "", line: numbers[at + 1] ?? 0 });
    }
    return places;
  }
}
