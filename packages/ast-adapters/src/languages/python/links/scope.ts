import { type Ref, UNKNOWN } from "@arch-index/model";
import { Scope } from "../../../kit/scope.js";
import { merge, type State, type Variable } from "./flow.js";

/** `inline` is a comprehension or a lambda. `types` holds the parameters of `def f[T]` or `class A[T]`. */
type ScopeKind = "module" | "class" | "function" | "inline" | "types";

/** The class that a piece of code is written in. */
export interface ClassContext {
  /** `undefined` for a class inside a function, which is no symbol. */
  readonly position: number | undefined;
  /** The class as a value, and what `self` and `super()` stand for in its methods. */
  readonly type: Ref;
  readonly self: Ref;
  readonly inherited: Ref;
}

/** One of Python's lexical scopes. */
export class PythonScope extends Scope<Variable> {
  readonly kind: ScopeKind;
  readonly enclosingClass: ClassContext | undefined;
  /** Names declared `global`. */
  globals: Set<string> | undefined;
  /** What a function returns and yields. */
  readonly returned: Ref[] = [];
  yielded: Ref[] | undefined;

  constructor(kind: ScopeKind, parent?: PythonScope, enclosingClass = parent?.enclosingClass) {
    super(parent);
    this.kind = kind;
    this.enclosingClass = enclosingClass;
  }

  /** The scope of the statement that an expression is part of. */
  get host(): PythonScope {
    return this.kind === "inline" && this.parent ? this.parent.host : this;
  }

  /** This scope's own variable of that name, which is declared if it is new. */
  variable(name: string): Variable {
    return this.own(name) ?? this.declare(name, { state: undefined, history: [] });
  }

  /** The scope whose variable a name means here. A class's names are hidden from the functions inside it. */
  holderOf(name: string): PythonScope | undefined {
    let seesClass = true;
    let isGlobal = false;
    for (let scope: PythonScope | undefined = this; scope; scope = scope.parent) {
      const variable = isGlobal && scope.parent ? undefined : scope.own(name);
      if (variable && (scope.kind !== "class" || (seesClass && variable.state))) return scope;
      isGlobal ||= scope.globals?.has(name) === true;
      seesClass &&= scope.kind === "types";
    }
    return undefined;
  }

  /** Settles what nested functions see. They run later, at an unknown point, so any assignment may hold. */
  close(): void {
    this.forEach((variable) => {
      if (this.kind !== "module" || !variable.state) variable.state = merge(variable.history);
    });
  }
}

export const UNKNOWN_STATE: State = { values: [UNKNOWN], names: [] };
