import type { Ref } from "@arch-index/model";
import { Scope } from "../../kit/scope.js";
import type { TypeNames } from "./names.js";
import { SPACE } from "./syntax.js";

/** Only scopes have this space. */
const LOCAL_FUNCTION = 128;

/** Holds the values of variables and parameters in `SPACE.member`, and those of type parameters in `SPACE.type`. */
export class CSharpScope extends Scope<Ref> {
  readonly names: TypeNames;
  /** The enclosing types, innermost first. */
  readonly types: readonly Ref[];

  constructor(names: TypeNames, types: readonly Ref[], parent?: CSharpScope) {
    super(parent);
    this.names = names;
    this.types = types;
  }

  /** The local function that a name means here, unless a variable hides it. */
  localFunction(name: string): Ref | undefined {
    const nearest = this.find(name, SPACE.member | LOCAL_FUNCTION);
    return nearest === this.find(name, LOCAL_FUNCTION) ? nearest : undefined;
  }

  declareFunction(name: string, symbol: Ref): void {
    this.declare(name, symbol, LOCAL_FUNCTION);
  }

  /** A scope inside this one. `type` is given for the body of a type. */
  inner(type?: Ref): CSharpScope {
    return new CSharpScope(this.names, type === undefined ? this.types : [type, ...this.types], this);
  }
}
