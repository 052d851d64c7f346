/** The local names in sight during a walk. One map serves all blocks, so a lookup is one step. */
export class Locals<Value> {
  readonly #innermost = new Map<string, Value | undefined>();
  readonly #hidden: [name: string, value: Value | undefined][] = [];

  get(name: string): Value | undefined {
    return this.#innermost.get(name);
  }

  declare(name: string, value: Value): void {
    this.#hidden.push([name, this.#innermost.get(name)]);
    this.#innermost.set(name, value);
  }

  /** What `walk` declares goes out of sight when it ends. */
  within<Result>(walk: () => Result): Result {
    const count = this.#hidden.length;
    const result = walk();
    for (const [name, value] of this.#hidden.splice(count).reverse()) this.#innermost.set(name, value);
    return result;
  }
}
