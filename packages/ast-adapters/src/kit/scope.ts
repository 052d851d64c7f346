import { ALL_SPACES, type Spaces } from "@arch-index/model";

interface Declaration<Value> {
  readonly value: Value;
  readonly spaces: Spaces;
  /** The previous declaration of the same name in the same scope. */
  readonly earlier: Declaration<Value> | undefined;
}

/**
 * A lexical scope: the names that one block, function or file declares, each with whatever the language needs to know
 * of it. A declaration hides earlier and outer ones that share a namespace with it, so a type and a variable can have
 * one name. A language whose scopes carry more, such as the enclosing class, extends this class.
 */
export class Scope<Value> {
  readonly parent: this | undefined;
  /** Made on first use, since most blocks declare nothing. */
  #declarations: Map<string, Declaration<Value>> | undefined;

  /** `parent` is of the same class as the new scope. */
  constructor(parent?: Scope<Value>) {
    this.parent = parent as this | undefined;
  }

  /** Returns `value`. */
  declare(name: string, value: Value, spaces: Spaces = ALL_SPACES): Value {
    this.#declarations ??= new Map();
    this.#declarations.set(name, { value, spaces, earlier: this.#declarations.get(name) });
    return value;
  }

  /** Removes this scope's declarations of a name. */
  delete(name: string): void {
    this.#declarations?.delete(name);
  }

  /** The latest declaration of a name in this scope alone. */
  own(name: string, spaces: Spaces = ALL_SPACES): Value | undefined {
    let declaration = this.#declarations?.get(name);
    while (declaration && (declaration.spaces & spaces) === 0) declaration = declaration.earlier;
    return declaration?.value;
  }

  /** The declaration that a name means here: the latest one in the innermost scope that has any. */
  find(name: string, spaces: Spaces = ALL_SPACES): Value | undefined {
    for (let scope: this | undefined = this; scope; scope = scope.parent) {
      const value = scope.own(name, spaces);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Visits this scope's own names in the order of their first declarations, each with its latest one. */
  forEach(visit: (value: Value, name: string) => void): void {
    if (this.#declarations) for (const [name, { value }] of this.#declarations) visit(value, name);
  }
}
