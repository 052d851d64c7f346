import { EXTERNAL, GLOBAL_SCOPE, type Ref, type Spaces, UNKNOWN, UNRESOLVED } from "@arch-index/model";
import type { Node } from "oxc-parser";
import { getOrCreate } from "../../../kit/collections.js";
import { LinkContext } from "../../../kit/link-context.js";
import { Scope } from "../../../kit/scope.js";
import { words } from "../../../kit/words.js";
import { isGlobalObject } from "../assignments.js";
import { scriptSpaces, VALUE } from "../spaces.js";
import type { SymbolTable } from "../symbols/symbol-table.js";
import { withoutCasts } from "../syntax.js";
import { Meanings } from "./meanings.js";

/** Deeper code is passed over, so that no runtime's stack overflows. */
const MAX_DEPTH = 600;
/** Of a name's declarations in one scope, only this many of the latest are merged. */
const MAX_MERGED = 8;

/** No file of the project provides these, whatever a script happens to declare. */
const AMBIENT_NAMES = words(`describe it test suite expect before after beforeEach afterEach beforeAll afterAll jest vi
   undefined require module console Object Array Math JSON Symbol Promise Error Map Set`);

/** The members of an object type that is written inline. They have types, but are not symbols. */
export type Shape = ReadonlyMap<string, Ref>;

/** A declared name. */
interface Local {
  readonly spaces: Spaces;
  readonly scope: Scope<Local>;
  /** The previous declaration of the name in the same scope. TypeScript merges such declarations. */
  readonly earlier: Local | undefined;
  /** Absent until something other than `null` is assigned. */
  value?: Ref;
  /** The name stands for a symbol or an import, so that writing it is a use. */
  named?: boolean;
  /** Its type is declared, and no assignment changes it. */
  typed?: boolean;
  position?: number;
  /** The position of the nested function that it is. */
  nested?: number;
  /** The nested function that it stands for, if any, after `const { name } = call()`. */
  taken?: Ref;
  /** An import means something else as a value than as a type. */
  imported?: (spaces: Spaces) => Ref;
  shape?: Shape;
}

/** What `this` is. */
export interface Self {
  readonly value: Ref;
  /** The class, or the constructor function. */
  readonly owner?: number | undefined;
  /** What `super` is. */
  readonly parent?: Ref;
  /** The members of a local class, which hide the inherited ones and are not symbols. */
  readonly hidden?: ReadonlySet<string> | undefined;
}

export const UNKNOWN_SELF: Self = { value: UNKNOWN };

/** The function being read. */
export interface Frame {
  /** The declared type of what it returns. */
  readonly expected: Ref;
  /** What its `return` statements give. */
  returned: Ref | undefined;
}

export interface FileTraits {
  readonly isModule: boolean;
  /** Its types are in JSDoc comments, if anywhere. */
  readonly isJavaScript: boolean;
}

/** The state of one walk over a file. The walk itself is in the functions of this folder. */
export class Linker extends LinkContext<Local, Node> {
  readonly table: SymbolTable;
  readonly meanings: Meanings;
  readonly isJavaScript: boolean;
  /** Whether the file has the word `var`. Without it, no function has to be searched for hoisted variables. */
  readonly hasVar: boolean;
  /** The bodies of functions that stand in for a module. */
  readonly wrappers = new Set<Node>();
  /** Each `exports.name`, and what `module.exports` was replaced with. */
  readonly commonJs: { whole: Ref; names: [string, Ref][] } = { whole: UNKNOWN, names: [] };
  /** The names after `infer`, which come into scope only in the true branch. */
  readonly inferred: string[] = [];
  /** The functions that an observable calls: what each is given and, once it has been read, what it returns. */
  readonly observers = new Map<Node, { readonly given: Ref; result?: Ref }>();
  self: Self = UNKNOWN_SELF;
  frame: Frame | undefined = undefined;
  depth = 0;
  tooDeep = false;
  readonly #isModule: boolean;
  readonly #globals = new Map<string, Ref[]>();

  constructor(table: SymbolTable, traits: FileTraits) {
    super(table);
    this.table = table;
    this.meanings = new Meanings(this.links, table);
    this.isJavaScript = traits.isJavaScript;
    this.hasVar = /\bvar\b/.test(table.source.text);
    this.#isModule = traits.isModule;
  }

  /** Whether the walk may go one level down. If so, the caller lowers `depth` afterwards. */
  descend(): boolean {
    if (this.depth < MAX_DEPTH) return ++this.depth > 0;
    this.tooDeep = true;
    return false;
  }

  enterScope(): void {
    this.scope = new Scope(this.scope);
  }

  leaveScope(): void {
    this.scope = this.scope.parent ?? this.scope;
  }

  declare(name: string, spaces: Spaces): Local {
    const { scope } = this;
    return scope.declare(name, { spaces, scope, earlier: scope.own(name), value: undefined }, spaces);
  }

  /** Resolves a name, and records a use at `offset` unless it is a local. */
  use(name: string, offset: number, spaces: Spaces): Ref {
    const local = this.scope.find(name, spaces);
    if (local?.nested !== undefined) this.links.use(this.links.symbol(local.nested), offset);
    if (local?.taken !== undefined) this.links.use(local.taken, offset);
    const ref = local ? this.valueOfLocal(local, spaces) : this.global(name, spaces);
    return !local || local.named ? this.links.use(ref, offset) : ref;
  }

  valueOfLocal(local: Local, spaces: Spaces): Ref {
    if (local.imported) return local.imported(spaces);
    let value = local.value ?? UNKNOWN;
    let other = local.position === undefined ? undefined : local.earlier;
    for (let count = 1; other && count < MAX_MERGED; other = other.earlier, count++) {
      if (other.spaces & spaces && other.position !== undefined) value = this.links.either(other.value ?? value, value);
    }
    return value;
  }

  global(name: string, spaces: Spaces): Ref {
    if (AMBIENT_NAMES.has(name)) return EXTERNAL;
    const bySpaces = getOrCreate(this.#globals, name, () => []);
    const { links } = this;
    bySpaces[spaces] ??= links.first(
      this.#isModule ? links.global(name, spaces) : this.globalProperty(name, spaces),
      EXTERNAL,
    );
    return bySpaces[spaces];
  }

  /** What `window.name` means, and `name` in a script. */
  globalProperty(name: string, spaces: Spaces = VALUE): Ref {
    const { links } = this;
    const visible = spaces | scriptSpaces(spaces);
    return links.either(links.global(name, visible), links.global(`window.${name}`, visible));
  }

  isGlobalObject(node: Node): boolean {
    const inner = withoutCasts(node);
    return isGlobalObject(inner) && !this.scope.find(inner.name, VALUE);
  }

  /** Records a use of `window.name`. Code can put anything on the global object, so its members are not external. */
  useGlobalProperty(name: string, offset: number): Ref {
    const { links } = this;
    return links.either(links.use(links.first(this.globalProperty(name), EXTERNAL), offset), UNKNOWN);
  }

  /** In a module the bare name is only a possible use: a test's `global.fetch = …` is not what other code means. */
  bindGlobalProperty(name: string, value: Ref): void {
    this.links.bind(GLOBAL_SCOPE, `window.${name}`, value);
    this.links.bind(GLOBAL_SCOPE, name, UNRESOLVED);
  }

  /** The JSDoc comment that can give types to what starts at `offset`. */
  jsDocAt(offset: number): string | undefined {
    return this.isJavaScript ? this.table.comments.jsDocAt(offset) : undefined;
  }
}
