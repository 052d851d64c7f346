import { getOrCreate } from "../collections.js";

/** Deeper evaluation gives up, long before any runtime's stack does. */
const MAX_DEPTH = 150;

/** Something that a result relies on, along with all that it relies on in turn. */
class Premise {
  reads: Premise[] = [];
  /** The computation that last noted it, which need not note it again. */
  reader = 0;
  collectedInRun = 0;
}

/** A question to the world. A memo has one object for each. */
export class Question extends Premise {
  readonly text: string;
  /** For whoever keeps a list of questions. */
  position: number | undefined;

  constructor(text: string) {
    super();
    this.text = text;
  }
}

/** One remembered result, with all that it was computed from. */
export class Cell<T> extends Premise {
  value: T | undefined;
  /** Its place on the stack while it is being computed, else -1. */
  depth = -1;
  height = 0;
  /** The run in which a cycle was cut below it, or 0. */
  cutInRun = 0;
  /** The outermost cell of a cycle that it lies on, and that cell's `attempt` at the time. */
  head: Cell<unknown> | undefined;
  headAttempt = 0;
  /** Its latest computation, as numbered by the memo. */
  attempt = 0;
}

/** Made once, since capturing a deep stack costs more than the evaluation that it ends. */
const TOO_DEEP = new Error("evaluation went too deep");

/**
 * Shares results between files without letting one file's results depend on which were resolved before it: that is
 * what makes an incremental build equal a clean one. A result that involved a cycle depends on where the cycle was
 * entered, so it lasts for one run (one file) only, or while the cycle's head is being computed if it lies inside.
 */
export class Memo {
  readonly #questions = new Map<string, Question>();
  #run = 0;
  #attempts = 0;
  #stack: Cell<unknown>[] = [];

  /** Runs `work`, and also returns every question that it relied on, directly or through remembered results. */
  run<T>(work: () => T): { result: T; questions: Question[] } {
    const root = new Cell<unknown>();
    root.attempt = ++this.#attempts;
    const run = ++this.#run;
    this.#stack = [root];
    const result = work();
    const questions: Question[] = [];
    for (let pending: Premise[] = [root], premise = pending.pop(); premise; premise = pending.pop()) {
      for (const read of premise.reads) {
        if (read.collectedInRun === run) continue;
        read.collectedInRun = run;
        if (read instanceof Question) questions.push(read);
        else pending.push(read);
      }
    }
    return { result, questions };
  }

  /** Gives `fallback` if `work` goes too deep. */
  bounded<T>(work: () => T, fallback: T): T {
    try {
      return work();
    } catch (error) {
      if (error !== TOO_DEEP) throw error;
      for (const cell of this.#stack.splice(1)) {
        cell.depth = -1;
        for (const read of cell.reads) this.relyOn(read);
      }
      return fallback;
    }
  }

  question(text: string): Question {
    return getOrCreate(this.#questions, text, () => new Question(text));
  }

  /** Notes it for the result that is being computed. */
  relyOn(premise: Premise): void {
    const { attempt, reads } = this.#stack[this.#stack.length - 1] as Cell<unknown>;
    if (premise.reader !== attempt) reads.push(premise);
    premise.reader = attempt;
  }

  /** `inCycle` stands in for a result that is needed to compute itself. */
  get<T>(cell: Cell<T>, inCycle: T, compute: () => T): T {
    const stack = this.#stack;
    const caller = stack[stack.length - 1] as Cell<unknown>;
    if (cell.depth >= 0) {
      this.#noteCycle(caller, cell);
      return inCycle;
    }
    if (!this.#isValid(cell)) this.#compute(cell, compute);
    this.relyOn(cell);
    if (stack.length + cell.height > MAX_DEPTH) throw TOO_DEEP;
    if (cell.height >= caller.height) caller.height = cell.height + 1;
    if (cell.cutInRun !== 0) this.#noteCycle(caller, cell.head);
    return cell.value as T;
  }

  #isValid(cell: Cell<unknown>): boolean {
    if (cell.value === undefined) return false;
    if (cell.cutInRun === 0) return true;
    const { head } = cell;
    return cell.cutInRun === this.#run && (!head || (head.depth >= 0 && head.attempt === cell.headAttempt));
  }

  #compute<T>(cell: Cell<T>, compute: () => T): void {
    if (this.#stack.length > MAX_DEPTH) throw TOO_DEEP;
    // Earlier callers in this run still point here, and rely on what it read then.
    if (cell.cutInRun !== this.#run) cell.reads = [];
    cell.value = undefined;
    cell.head = undefined;
    cell.cutInRun = 0;
    cell.height = 0;
    cell.attempt = ++this.#attempts;
    cell.depth = this.#stack.push(cell) - 1;
    cell.value = compute();
    cell.depth = -1;
    this.#stack.pop();
  }

  #noteCycle(caller: Cell<unknown>, head: Cell<unknown> | undefined): void {
    caller.cutInRun = this.#run;
    if (!head || head === caller || (caller.head && caller.head.depth <= head.depth)) return;
    caller.head = head;
    caller.headAttempt = head.attempt;
  }
}
