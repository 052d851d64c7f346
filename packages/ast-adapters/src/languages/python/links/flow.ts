import type { Ref } from "@arch-index/model";
import { append } from "../../../kit/collections.js";
import { addAlternative } from "./values.js";

/** A name keeps only this many of its latest definitions, so that generated code takes linear time. */
export const MAX_DEFINITIONS = 256;

/** What a variable holds at one point of the code. */
export interface State {
  /** Its possible values. `None` is left out, since it has no members worth following. */
  readonly values: readonly Ref[];
  /** The definitions and imports that writing its name refers to. A plain local has none. */
  readonly names: readonly Ref[];
  /** It comes from an `isinstance` test, and not from an assignment. */
  readonly isNarrowed?: boolean;
}

export interface Variable {
  state: State | undefined;
  /** All that was ever assigned, which is what a nested function may see. */
  readonly history: State[];
  /** The annotation's type, which outranks whatever is assigned. */
  declared?: Ref;
  /** Its last definition is an `@overload`, which the next one continues. */
  isOverloaded?: boolean;
}

/** The variables that a branch changed, or `undefined` if it never reaches its end. */
export type Outcome = ReadonlyMap<Variable, State> | undefined;

/** Follows assignments through branches and loops, in one pass. */
export class Flow {
  readonly #undo: [Variable, State | undefined][] = [];
  readonly #assignments: [Variable, State][] = [];

  assign(variable: Variable, state: State): void {
    variable.history.push(state);
    this.#assignments.push([variable, state]);
    this.set(variable, state);
  }

  /** Changes what is known of a variable until the current branch ends. */
  set(variable: Variable, state: State): void {
    this.#undo.push([variable, variable.state]);
    variable.state = state;
  }

  /** Runs code that may be skipped, and takes back its effects. `run` tells whether it reaches its end. */
  branch(run: () => boolean): Outcome {
    const mark = this.#undo.length;
    const changes = run() ? new Map<Variable, State>() : undefined;
    for (const [variable, before] of this.#undo.splice(mark).reverse()) {
      if (changes && variable.state && !changes.has(variable)) changes.set(variable, variable.state);
      variable.state = before;
    }
    return changes;
  }

  /** Continues after exactly one of the branches has run. Returns whether any of them reaches its end. */
  join(outcomes: readonly Outcome[]): boolean {
    const changed = new Map<Variable, State[]>();
    let live = 0;
    for (const outcome of outcomes) {
      if (!outcome) continue;
      live++;
      for (const [variable, state] of outcome) append(changed, variable, state);
    }
    for (const [variable, states] of changed) {
      if (states.length === live) this.set(variable, merge(states));
      else this.#add(variable, states);
    }
    return live > 0;
  }

  /** Runs a loop's body. It can stop anywhere, so afterwards each of its assignments may hold. */
  loop(run: () => boolean): void {
    const mark = this.#assignments.length;
    this.branch(run);
    const changed = new Map<Variable, State[]>();
    for (const [variable, state] of this.#assignments.slice(mark)) append(changed, variable, state);
    for (const [variable, states] of changed) this.#add(variable, states);
  }

  #add(variable: Variable, states: readonly State[]): void {
    const assigned = states.filter((state) => !state.isNarrowed);
    if (assigned.length > 0) this.set(variable, merge(variable.state ? [variable.state, ...assigned] : assigned));
  }
}

export function merge(states: readonly State[]): State {
  if (states.length === 1 && states[0]) return states[0];
  const values: Ref[] = [];
  const names = new Set<Ref>();
  for (const state of states) {
    for (const value of state.values) addAlternative(values, value);
    for (const name of state.names) names.add(name);
  }
  return { values, names: [...names].slice(-MAX_DEFINITIONS), isNarrowed: states.every((state) => state.isNarrowed) };
}
