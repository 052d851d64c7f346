import { Evaluator } from "./evaluate/evaluator.js";
import type { Question } from "./evaluate/memo.js";
import type { GraphProject } from "./project.js";
import type { World } from "./world.js";

/** What an evaluator remembers of this many files takes about 50 MB. */
const FILES_PER_EVALUATOR = 1000;

type Outcome<T> =
  | { readonly result: T; readonly questions: readonly Question[]; readonly fault?: undefined }
  | { readonly result?: undefined; readonly questions: readonly []; readonly fault: string };

/** Does the work for one file after another, with a new evaluator now and then. No result depends on what one remembers. */
export class Evaluators {
  readonly #world: World;
  #current: Evaluator | undefined;
  #uses = 0;

  constructor(world: World) {
    this.#world = world;
  }

  run<T>(work: (evaluator: Evaluator) => T): Outcome<T> {
    if (!this.#current || ++this.#uses % FILES_PER_EVALUATOR === 0) this.#current = new Evaluator(this.#world);
    const evaluator = this.#current;
    try {
      return evaluator.memo.run(() => work(evaluator));
    } catch (error) {
      // The evaluator is left with half-computed results.
      this.#current = undefined;
      return { questions: [], fault: describeFault(this.#world.project, error) };
    }
  }
}

export function describeFault(project: GraphProject, error: unknown): string {
  if (!project.describeFault) throw error;
  return project.describeFault(error);
}
