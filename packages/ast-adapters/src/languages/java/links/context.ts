import { EXTERNAL, type Ref, type Spaces, UNKNOWN } from "@arch-index/model";
import { LinksBuilder } from "../../../kit/links-builder.js";
import type { Source } from "../../../kit/source.js";
import { Locals } from "../../../kit/tree-sitter/locals.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { privately } from "./spaces.js";

/** A class whose body is being read. */
export interface Enclosing {
  readonly name: string;
  /** What `this` is. For a local or anonymous class, which is no symbol, that is a value of its base. */
  readonly self: Ref;
  /** Where its members are looked for. */
  readonly scope: Ref;
  /** What `super` is, and the simple name of its class. */
  readonly parent: { readonly value: Ref; readonly name: string } | undefined;
  readonly inherits: boolean;
  readonly isSymbol: boolean;
  /** What it declares itself. A member that is no symbol has the value of its type. */
  readonly fields: Map<string, Ref>;
  readonly types: Map<string, Ref>;
  readonly methods: Set<string>;
}

/** A local variable, local class or type parameter. Those declared inside a class hide its members. */
export interface Local {
  readonly value: Ref;
  /** How many classes were around its declaration. */
  readonly depth: number;
  /** For a type parameter: what declares it. */
  readonly of?: "class" | "method";
}

/** What a file's imports and package put in sight. */
interface Imports {
  readonly types: Map<string, Ref>;
  /** The types that static imports take each name from. */
  readonly statics: Map<string, Ref[]>;
  readonly wildcards: Ref[];
  readonly staticWildcards: Ref[];
}

/** The state of one walk over a file. */
export class Context {
  readonly links: LinksBuilder;
  readonly source: Source;
  readonly variables = new Locals<Local>();
  readonly types = new Locals<Local>();
  /** Outermost first. */
  readonly classes: Enclosing[] = [];
  readonly imports: Imports = { types: new Map(), statics: new Map(), wildcards: [], staticWildcards: [] };
  readonly topLevel = new Map<string, Ref>();
  readonly privateNames = new Set<string>();
  /** What each name of a type means outside any class. */
  readonly fileTypes = new Map<string, Ref>();
  packageName = "";
  /** The file imports a module that may be the project's, so a type that is not found may be any of that name. */
  importsModule = false;
  readonly #positions: ReadonlyMap<SyntaxNode, number>;

  constructor(source: Source, positions: ReadonlyMap<SyntaxNode, number>) {
    // A call through an outside interface can reach the project's methods.
    this.links = new LinksBuilder(source, { openTypes: true });
    this.source = source;
    this.#positions = positions;
  }

  /** The symbol that a name declares, if it is one. */
  positionOf(name: SyntaxNode | undefined): number | undefined {
    return name && this.#positions.get(name);
  }

  text(node: SyntaxNode | undefined): string {
    return node ? this.source.slice(node) : "";
  }

  declare(name: SyntaxNode | undefined, value: Ref): void {
    this.variables.declare(this.text(name), { value, depth: this.classes.length });
  }

  within<Result>(walk: () => Result): Result {
    return this.variables.within(() => this.types.within(walk));
  }

  /** The spaces in which this file can see a member of that name. */
  visible(name: string, spaces: Spaces): Spaces {
    return this.privateNames.has(name) ? spaces | privately(spaces) : spaces;
  }

  /** The first of these that exists. */
  firstOf(candidates: readonly Ref[], fallback: Ref = EXTERNAL): Ref {
    return this.links.firstOf([...candidates, fallback]);
  }

  get self(): Ref {
    return this.classes.at(-1)?.self ?? UNKNOWN;
  }
}
