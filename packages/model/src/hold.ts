/** With more files than this, a project's decoded facts would take gigabytes. */
const MANY_FILES = 4000;

export interface Held<Value> {
  deref(): Value | undefined;
}

/** Holds a value that can be decoded again: strongly in a project of few `files`, and weakly in a large one. */
export function hold<Value extends object>(value: Value, files: number): Held<Value> {
  return files > MANY_FILES ? new WeakRef(value) : { deref: () => value };
}
