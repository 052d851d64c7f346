import { EXTERNAL, type Ref, type Spaces, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { Scope } from "../../../kit/scope.js";
import type { Span } from "../../../kit/source.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { encodeRequest, type Request } from "../modules/requests.js";
import type { RustSymbols } from "../symbols.js";
import { isCapitalized, plainName } from "../syntax/characters.js";
import type { Code } from "../syntax/code.js";
import { FIELD, IMPORTED, INNER_FUNCTION, MACRO, PREFIX, TYPE, VALUE } from "./spaces.js";
import { PRELUDE } from "./standard-types.js";

/** The file being linked. */
interface LinkedFile {
  readonly code: Code;
  readonly links: LinksBuilder;
  readonly positions: RustSymbols["positions"];
}

/** A file or an inline module. */
export interface Module {
  readonly ref: Ref;
  /** Where its names are bound. */
  readonly position: number;
  /** Absent for the file. */
  readonly parent: Module | undefined;
  /** The spaces in which its own items have each name. */
  readonly declared: Map<string, Spaces>;
  /** Its own structs and enums. They are not the standard containers, whatever their names. */
  readonly dataTypes: Map<string, SyntaxNode>;
  readonly imported: Set<string>;
  hasGlobs: boolean;
}

/**
 * The names that are visible at one point of the code. Variables are declared as `VALUE`. Type
 * parameters and inner types are declared as `TYPE`, each with a value of that type. Resolving a name records its use.
 */
export class RustScope extends Scope<Ref> {
  readonly code: Code;
  readonly links: LinksBuilder;
  readonly positions: RustSymbols["positions"];
  readonly module: Module;
  /** What `Self` means. */
  self: Ref;
  /** `self` is a `Pin`, whose own methods hide those of the type inside. */
  isPinned: boolean;
  /** The fields of `self` whose types have their bounds from the `impl` around. */
  boundedFields: ReadonlyMap<string, Ref> | undefined;
  #globs: Ref[] | undefined;

  constructor(file: LinkedFile, module: Module, parent?: RustScope) {
    super(parent);
    this.code = file.code;
    this.links = file.links;
    this.positions = file.positions;
    this.module = module;
    this.self = parent?.self ?? UNKNOWN;
    this.isPinned = parent?.isPinned ?? false;
    this.boundedFields = parent?.boundedFields;
  }

  nested(module = this.module): RustScope {
    return new RustScope(this, module, this);
  }

  nameOf(node: Span): string {
    return plainName(this.code.text.slice(node.start, node.end));
  }

  addGlob(source: Ref): void {
    this.#globs ??= [];
    this.#globs.push(source);
  }

  /** The value that a type parameter or a function's inner type describes. */
  localType(name: string): Ref | undefined {
    return name === "Self" ? this.self : this.find(name, TYPE);
  }

  /** Whether an enclosing block imports or defines a type or module of this name. */
  isLocal(name: string): boolean {
    return this.find(name, IMPORTED | TYPE) !== undefined;
  }

  /** The first name of a path, written at `offset`. */
  resolve(name: string, spaces: Spaces, offset: number): Ref {
    if (name === "Self") return this.self;
    if (name === "self" && spaces & PREFIX) return this.module.ref;
    if (name === "crate") return this.request("crate");
    if (name === "super") return this.member(this.module.ref, name, spaces, offset);
    const { links } = this;
    const globs: Ref[] = [];
    let found = spaces & MACRO ? this.find(name, MACRO) : undefined;
    for (let scope: RustScope | undefined = this; scope && found === undefined; scope = scope.parent) {
      const local =
        (spaces & VALUE ? scope.own(name, VALUE) : undefined) ??
        (spaces & TYPE || isCapitalized(name) ? scope.own(name, TYPE) : undefined);
      if (local !== undefined) return local;
      found = (spaces & VALUE ? scope.own(name, INNER_FUNCTION) : undefined) ?? scope.own(name, IMPORTED);
      if (found === undefined && scope.#globs) globs.push(...scope.#globs);
    }
    found ??= this.#inModule(name, spaces);
    if (globs.length === 0) return links.use(found, offset);
    // An outside glob seems to have every name, so it is asked last.
    const globbed = (sources: Ref[]): Ref => links.anyOf(sources.map((source) => links.member(source, name, spaces)));
    return links.use(links.firstOf([globbed(globs.map((it) => links.known(it))), found, globbed(globs)]), offset);
  }

  /** A later name of a path, a field or a method, written at `offset`. */
  member(owner: Ref, name: string, spaces: Spaces, offset: number): Ref {
    return name === "super" ? this.#above(owner) : this.links.useMember(owner, name, offset, spaces);
  }

  /** The value of a field that is written at `offset`. */
  field(owner: Ref, name: string, offset: number): Ref {
    const member = this.member(owner, name, FIELD, offset);
    if (owner < 0) return UNKNOWN;
    const bounds = owner === this.self ? this.boundedFields?.get(name) : undefined;
    return bounds === undefined ? member : this.links.either(bounds, member);
  }

  /** A name that no scope supplies: a crate or, in the 2015 edition, an item of this crate's root. */
  absolute(name: string, offset: number): Ref {
    return this.links.use(this.request("extern", name), offset);
  }

  request(...request: Request): Ref {
    return this.links.module(encodeRequest(...request));
  }

  #inModule(name: string, spaces: Spaces): Ref {
    const { links, module } = this;
    const isDeclared = ((module.declared.get(name) ?? 0) & spaces) !== 0;
    if (isDeclared) return links.member(module.ref, name, spaces);
    const fallback = this.#outside(name, spaces);
    if (fallback === undefined) return links.member(module.ref, name, spaces);
    const mayBeBound = module.hasGlobs || module.imported.has(name);
    return mayBeBound ? links.first(links.member(module.ref, name, spaces), fallback) : fallback;
  }

  /** What a name means if the module does not declare it. `undefined` means that a macro may have defined it. */
  #outside(name: string, spaces: Spaces): Ref | undefined {
    if (spaces === MACRO) return this.links.first(this.links.member(this.request("macros"), name, MACRO), EXTERNAL);
    if (PRELUDE.has(name)) return EXTERNAL;
    return spaces & PREFIX && !isCapitalized(name) ? this.request("extern", name) : undefined;
  }

  #above(ref: Ref): Ref {
    let module: Module | undefined = this.module;
    while (module && module.ref !== ref) module = module.parent;
    if (module) return module.parent?.ref ?? this.request("super", 1);
    const term = this.links.termOf(ref);
    const levels = term?.[0] === "module" ? /^\["super",(\d+)/.exec(term[1])?.[1] : undefined;
    return levels ? this.request("super", Number(levels) + 1) : UNKNOWN;
  }
}
