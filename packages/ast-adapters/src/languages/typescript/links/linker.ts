import { EXTERNAL, GLOBAL_SCOPE, type Ref, type Spaces, UNKNOWN, UNRESOLVED } from "@arch-index/model";
import type { Node } from "oxc-parser";
import { LinksBuilder } from "../../../kit/links-builder.js";
import type { Source } from "../../../kit/source.js";
import { scriptSpaces, VALUE } from "../spaces.js";
import type { SymbolTable } from "../symbols/symbol-table.js";
import { Meanings } from "./meanings.js";
import { type Local, Scopes } from "./scopes.js";

/** Deeper code is passed over, so that no runtime's stack overflows. */
const MAX_DEPTH = 600;
/** A name with more declarations in one scope means its last ones. */
const MAX_MERGED = 8;

/** No file of the project provides these, whatever a script happens to declare. */
const AMBIENT_NAMES = new Set(
  `describe it test suite expect before after beforeEach afterEach beforeAll afterAll jest vi
   undefined require module console Object Array Math JSON Symbol Promise Error Map Set`.split(/\s+/),
);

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
  /** What its `return` statements agree on. */
  returned: Ref | undefined;
}

export interface FileTraits {
  readonly isModule: boolean;
  /** Its types are in JSDoc comments, if anywhere. */
  readonly isJavaScript: boolean;
}

/** The state of one walk over a file. The walk itself is in the functions of this folder. */
export class Linker {
  readonly links: LinksBuilder;
  readonly table: SymbolTable;
  readonly meanings: Meanings;
  readonly scopes = new Scopes();
  readonly isJavaScript: boolean;
  /** Without any `var`, no function needs searching for one. */
  readonly hasVar: boolean;
  /** The bodies of functions that stand in for a module. */
  readonly wrappers = new Set<Node>();
  /** Each `exports.name`, and what `module.exports` was replaced with. */
  readonly commonJs: { whole: Ref; names: [string, Ref][] } = { whole: UNKNOWN, names: [] };
  /** The names after `infer`, which come into scope only in the true branch. */
  readonly inferred: string[] = [];
  self: Self = UNKNOWN_SELF;
  frame: Frame | undefined = undefined;
  depth = 0;
  tooDeep = false;
  readonly #isModule: boolean;
  readonly #globals = new Map<string, Ref[]>();

  constructor(source: Source, table: SymbolTable, traits: FileTraits) {
    this.links = new LinksBuilder(source);
    this.table = table;
    this.meanings = new Meanings(this.links, table);
    this.isJavaScript = traits.isJavaScript;
    this.hasVar = /\bvar\b/.test(source.text);
    this.#isModule = traits.isModule;
  }

  /** Whether the walk may go one level down. If so, the caller lowers `depth` afterwards. */
  descend(): boolean {
    if (this.depth < MAX_DEPTH) return ++this.depth > 0;
    this.tooDeep = true;
    return false;
  }

  /** Resolves a name, and records a use at `offset` unless it is a local. */
  use(name: string, offset: number, spaces: Spaces): Ref {
    const local = this.scopes.find(name, spaces);
    const ref = local ? this.valueOf(local, spaces) : this.global(name, spaces);
    if (!local || local.named) this.links.use(ref, offset);
    return ref;
  }

  useMember(owner: Ref, name: string, offset: number, spaces: Spaces): Ref {
    const member = this.links.member(owner, name, spaces);
    this.links.use(member, offset);
    return member;
  }

  valueOf(local: Local, spaces: Spaces): Ref {
    if (local.imported) return local.imported(spaces);
    let value = local.value ?? UNKNOWN;
    let other = local.position === undefined ? undefined : local.outer;
    for (let count = 1; other?.depth === local.depth && count < MAX_MERGED; other = other.outer, count++) {
      if (other.spaces & spaces && other.position !== undefined) value = this.links.either(other.value ?? value, value);
    }
    return value;
  }

  global(name: string, spaces: Spaces): Ref {
    if (AMBIENT_NAMES.has(name)) return EXTERNAL;
    let bySpaces = this.#globals.get(name);
    if (!bySpaces) {
      bySpaces = [];
      this.#globals.set(name, bySpaces);
    }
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
