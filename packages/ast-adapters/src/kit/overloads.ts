/** Finds the names that several different signatures share. Choosing among those takes a type checker. */
export class Overloads {
  /** `undefined` once a second signature has been seen. */
  readonly #signatures = new Map<string, string | undefined>();

  add(key: string, signature: string): void {
    const differs = this.#signatures.has(key) && this.#signatures.get(key) !== signature;
    this.#signatures.set(key, differs ? undefined : signature);
  }

  has(key: string): boolean {
    return this.#signatures.has(key) && this.#signatures.get(key) === undefined;
  }
}
