/** With more files than this, a project's decoded facts would take gigabytes. */
const MANY_FILES = 4000;

export interface Held<Value> {
  deref(): Value | undefined;
}

/** Holds a value that can be decoded again: for good in a project of few `files`, and else while memory allows. */
export function hold<Value extends object>(value: Value, files: number): Held<Value> {
  return files > MANY_FILES ? new WeakRef(value) : { deref: () => value };
}
