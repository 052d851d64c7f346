import { EXTERNAL, type Ref, type SymbolFact, UNKNOWN } from "@arch-index/model";
import { LinksBuilder } from "../../../kit/links-builder.js";
import type { Source } from "../../../kit/source.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { BUILTINS } from "./builtins.js";
import { Flow, type Variable } from "./flow.js";
import { Scope } from "./scope.js";
import { Slots } from "./slots.js";
import { anyOf, isBuiltIn } from "./values.js";

/** What the walk over one file knows so far. */
export class Context {
  readonly source: Source;
  /** Each symbol's position, by the identifier that declares it. */
  readonly positions: ReadonlyMap<SyntaxNode, number>;
  readonly links: LinksBuilder;
  readonly slots: Slots;
  readonly flow = new Flow();
  readonly module = new Scope("module");
  /** Function bodies, which wait until the scope around them is complete. */
  readonly deferred: (() => void)[] = [];
  /** What each `isinstance` call says of a variable. */
  readonly typeTests = new Map<SyntaxNode, { variable: Variable; values: readonly Ref[] }>();
  /** The modules of `from … import *`, in order. */
  readonly stars: Ref[] = [];
  scope = this.module;

  constructor(source: Source, symbols: readonly SymbolFact[], positions: Context["positions"]) {
    this.source = source;
    this.positions = positions;
    this.links = new LinksBuilder(source);
    this.slots = new Slots(this.links, symbols);
  }

  within<T>(scope: Scope, run: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = run();
    this.scope = outer;
    return result;
  }

  /** Records a use of a bare name, and gives its value. */
  read(name: string, offset: number): Ref {
    const { links } = this;
    const holder = this.scope.holderOf(name);
    const state = holder?.variables.get(name)?.state;
    if (state) {
      if (state.names.length > 0) links.use(anyOf(links, state.names), offset);
      return anyOf(links, state.values);
    }
    if (holder && holder !== this.module) return UNKNOWN;
    // It is defined further down, comes from a star import, or is built in.
    const isBuiltin = BUILTINS.has(name);
    if (isBuiltin && (holder || this.stars.length === 0)) return EXTERNAL;
    const global = links.member(links.file(), name);
    const ref = isBuiltin ? links.first(global, EXTERNAL) : global;
    links.use(ref, offset);
    return ref;
  }

  /** Records a use of `owner.name`, and gives its value. */
  member(owner: Ref, name: SyntaxNode): Ref {
    if (isBuiltIn(this.links, owner)) return EXTERNAL;
    const ref = this.links.member(owner, this.source.slice(name));
    this.links.use(ref, name.start);
    return ref;
  }

  variableNamed(name: string): Variable | undefined {
    return this.scope.holderOf(name)?.variables.get(name);
  }
}
