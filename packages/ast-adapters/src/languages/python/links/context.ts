import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import { LinkContext } from "../../../kit/link-context.js";
import type { SymbolCollector } from "../../../kit/symbol-collector.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { BUILTINS } from "./builtins.js";
import { Flow, type Variable } from "./flow.js";
import { PythonScope } from "./scope.js";
import { StoredValues } from "./stored-values.js";
import { isBuiltIn } from "./values.js";

/** What the walk over one file knows so far. */
export class Context extends LinkContext<Variable> {
  readonly storedValues: StoredValues;
  readonly flow = new Flow();
  readonly module = new PythonScope("module");
  /** Function bodies, which wait until the scope around them is complete. */
  readonly deferred: (() => void)[] = [];
  /** What each `isinstance` call says of a variable. */
  readonly typeTests = new Map<SyntaxNode, { variable: Variable; values: readonly Ref[] }>();
  /** The modules of `from … import *`, in order. */
  readonly stars: Ref[] = [];
  override scope = this.module;

  constructor(collector: SymbolCollector) {
    super(collector);
    this.storedValues = new StoredValues(this.links, collector.symbols);
  }

  /** Records a use of a bare name, and gives its value. */
  read(name: string, offset: number): Ref {
    const { links } = this;
    const holder = this.scope.holderOf(name);
    const state = holder?.own(name)?.state;
    if (state) {
      if (state.names.length > 0) links.use(links.anyOf(state.names), offset);
      return links.anyOf(state.values);
    }
    if (holder && holder !== this.module) return UNKNOWN;
    // The name is defined further down, comes from a star import, or is built in.
    const isBuiltin = BUILTINS.has(name);
    if (isBuiltin && (holder || this.stars.length === 0)) return EXTERNAL;
    const global = links.member(links.file(), name);
    return links.use(isBuiltin ? links.first(global, EXTERNAL) : global, offset);
  }

  /** Records a use of `owner.name`, and gives its value. */
  member(owner: Ref, name: SyntaxNode): Ref {
    return isBuiltIn(this.links, owner) ? EXTERNAL : this.links.useMember(owner, this.text(name), name.start);
  }

  variableNamed(name: string): Variable | undefined {
    return this.scope.holderOf(name)?.own(name);
  }
}
