import { getOrCreate } from "./collections.js";
import type { Question } from "./evaluate/memo.js";
import type { LinkerState } from "./records.js";
import { type Runs, toRuns } from "./runs.js";
import type { World } from "./world.js";

/** Unused questions are dropped once the list has grown by this factor, so that the cost is spread over many edits. */
const GROWTH_FACTOR = 1.5;

/** Every question that resolving has asked, numbered, with its last answer. */
export class Questions {
  #entries: [question: string, answer: string][];
  #positions: Map<string, number>;
  #kept: number;

  constructor(state: LinkerState | undefined) {
    this.#entries = state?.questions.map(([question, answer]) => [question, answer]) ?? [];
    this.#positions = positionsOf(this.#entries);
    this.#kept = state?.keptQuestions ?? 0;
  }

  get state(): Pick<LinkerState, "questions" | "keptQuestions"> {
    return { questions: this.#entries, keptQuestions: this.#kept };
  }

  get hasGrown(): boolean {
    return this.#entries.length > this.#kept * GROWTH_FACTOR;
  }

  /** The positions of these questions. New ones are added with the world's answer. */
  number(questions: readonly Question[], world: World): Runs {
    const add = (text: string): number => this.#entries.push([text, world.answer(text)]) - 1;
    const positions = questions.map((question) => {
      question.position ??= getOrCreate(this.#positions, question.text, () => add(question.text));
      return question.position;
    });
    return toRuns(positions);
  }

  /** Returns the positions of the questions that have a new answer. */
  askAgain(world: World, mayHaveChanged: (question: string) => boolean): number[] {
    const changed: number[] = [];
    this.#entries.forEach((entry, position) => {
      if (!mayHaveChanged(entry[0])) return;
      const answer = world.answer(entry[0]);
      if (answer !== entry[1]) changed.push(position);
      entry[1] = answer;
    });
    return changed;
  }

  /** Drops the questions that are in none of the sets. If any was, returns what gives a set its new positions. */
  keepOnly(sets: readonly Runs[]): ((set: Runs) => Runs) | undefined {
    // How many more runs hold each position than the one before it.
    const steps = new Int32Array(this.#entries.length + 1);
    for (const set of sets) {
      for (let at = 0; at < set.length; at++) {
        const bound = set[at] as number;
        steps[bound] = (steps[bound] as number) + (at % 2 === 0 ? 1 : -1);
      }
    }
    const kept: [question: string, answer: string][] = [];
    const keptBefore = [0];
    let holders = 0;
    this.#entries.forEach((entry, position) => {
      holders += steps[position] as number;
      if (holders > 0) kept.push(entry);
      keptBefore.push(kept.length);
    });
    this.#kept = kept.length;
    if (kept.length === this.#entries.length) return undefined;
    this.#entries = kept;
    this.#positions = positionsOf(kept);
    // Two runs that only dropped questions kept apart become one.
    return (set) =>
      set
        .map((bound) => keptBefore[bound] as number)
        .filter((bound, at, bounds) => bound !== bounds[at - 1] && bound !== bounds[at + 1]);
  }
}

function positionsOf(entries: LinkerState["questions"]): Map<string, number> {
  return new Map(entries.map(([question], position) => [question, position]));
}
