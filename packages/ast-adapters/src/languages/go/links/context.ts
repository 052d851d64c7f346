import { EXTERNAL, NO_PARENT, type Ref, UNRESOLVED } from "@arch-index/model";
import { LinkContext } from "../../../kit/link-context.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { words } from "../../../kit/words.js";
import { ALIASED_IMPORT, BLANK_IMPORT, DOT_IMPORT, OWN_PACKAGE } from "../imports/requests.js";
import { SELECTED, TOP_LEVEL } from "./spaces.js";

/** Built-ins that packages do not declare again. */
const FIXED =
  words(`bool byte complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune string uint uint8 uint16 uint32
   uint64 uintptr true false iota nil append len make _`);
const BUILT_IN = words(
  "any cap clear close comparable complex copy delete imag max min new panic print println real recover",
);

/** The members of a struct that is no symbol. */
export interface Shape {
  readonly fields: Map<string, Ref>;
  readonly embedded: Ref[];
}

/** The state of one walk over a file. */
export class Context extends LinkContext<Ref> {
  /** The constraint of each type parameter, by the placeholder value that the scope has for the parameter. */
  readonly constraints = new Map<Ref, Ref>();
  readonly shapes = new Map<Ref, Shape>();
  readonly topLevel = new Map<string, Ref>();
  /** The imports by their aliases or, without one, by the name that the path suggests. */
  readonly #imports = new Map<string, { module: Ref; isSure: boolean }>();
  /** The name of each function inside a function. Another variable may hold the same value. */
  readonly #nestedFunctions = new Map<Ref, string>();
  readonly #dotImports: Ref[] = [];
  readonly #importedTypes = new Set<Ref>();

  declare(name: SyntaxNode, value: Ref): Ref {
    const position = this.positions.get(name);
    if (position === undefined) return this.scope.declare(this.text(name), value);
    const symbol = this.links.symbol(position);
    this.links.describe(position, { is: value });
    this.#nestedFunctions.set(symbol, this.text(name));
    return this.scope.declare(this.text(name), symbol);
  }

  isTopLevel(position: number): boolean {
    return this.symbols[position]?.parent === NO_PARENT;
  }

  isLocal(name: string): boolean {
    return this.scope.find(name) !== undefined;
  }

  addImport(path: string, alias: string | undefined): void {
    const mark = alias === "." ? DOT_IMPORT : alias === "_" ? BLANK_IMPORT : alias ? ALIASED_IMPORT : "";
    const module = this.links.import(this.links.module(mark + path));
    const last = path.replace(/\/v\d+$/, "").replace(/.*\//, "");
    const name = alias ?? last.replace(/^go-|[.-]go$|\.v\d+$/g, "").replace(/\W/g, "");
    if (alias === ".") this.#dotImports.push(module);
    else this.#imports.set(name, { module, isSure: alias !== undefined || `/${path}`.endsWith(`/${name}`) });
    // In `k8s.io/api/core/v1`, the version is the package's name.
    const version = alias === undefined ? /\/(v\d+)$/.exec(path)?.[1] : undefined;
    if (version) this.#imports.set(version, { module, isSure: false });
  }

  /** What a name outside any function means. */
  packageName(name: string): Ref {
    return this.topLevel.get(name) ?? this.links.member(this.links.module(OWN_PACKAGE), name, TOP_LEVEL);
  }

  /** What a bare name means, without recording a use. */
  lookUp(name: string): Ref {
    const { links } = this;
    const known = this.scope.find(name) ?? this.topLevel.get(name);
    if (known !== undefined || FIXED.has(name)) return known ?? EXTERNAL;
    const own = this.packageName(name);
    if (BUILT_IN.has(name)) return links.first(own, EXTERNAL);
    if (this.#dotImports.length === 0) return own;
    const dotImports = this.#dotImports.map((module) => links.import(links.member(module, name, TOP_LEVEL)));
    return links.firstOf([own, ...dotImports, EXTERNAL]);
  }

  /** What `qualifier.name` means if the qualifier is an imported package, without recording a use. */
  imported(qualifier: string, name: string): Ref | undefined {
    const module = this.#imports.get(qualifier)?.module;
    return module === undefined ? undefined : this.links.member(module, name, TOP_LEVEL);
  }

  useName(node: SyntaxNode): Ref {
    const name = this.text(node);
    const ref = this.lookUp(name);
    const isVariable = this.isLocal(name) && this.#nestedFunctions.get(ref) !== name;
    return isVariable ? ref : this.links.use(ref, node.start);
  }

  /** `owner.name`, where `owner` is a bare name, which may be that of a package. */
  useQualified(owner: SyntaxNode, name: SyntaxNode): Ref {
    const { links } = this;
    const qualifier = this.text(owner);
    if (this.isLocal(qualifier) || this.topLevel.has(qualifier)) return this.useMember(this.useName(owner), name);
    const imported = this.#imports.get(qualifier);
    if (imported?.isSure) return this.#usePackageMember(imported.module, name, TOP_LEVEL);
    const aPackage = links.first(
      links.member(links.file(), qualifier, TOP_LEVEL),
      imported?.module ?? this.lookUp(qualifier),
    );
    const value = links.use(links.first(this.packageName(qualifier), aPackage), owner.start);
    if (imported) return this.#usePackageMember(value, name, TOP_LEVEL | SELECTED);
    const member = links.useMember(value, this.text(name), name.start, TOP_LEVEL | SELECTED);
    links.import(links.member(links.member(links.file(), qualifier, TOP_LEVEL), this.text(name), TOP_LEVEL));
    return member;
  }

  useMember(owner: Ref, node: SyntaxNode): Ref {
    const name = this.text(node);
    const shape = this.shapes.get(owner);
    const field = shape?.fields.get(name);
    if (field !== undefined) return field;
    const members = (shape?.embedded ?? [owner]).map((source) => this.links.member(source, name, SELECTED));
    return this.links.use(this.links.anyOf(members), node.start);
  }

  /** Whether the type of the value is written `package.Name`. */
  isImported(value: Ref): boolean {
    return this.#importedTypes.has(value);
  }

  #usePackageMember(module: Ref, node: SyntaxNode, spaces: number): Ref {
    const member = this.links.first(this.links.member(module, this.text(node), spaces), UNRESOLVED);
    this.links.use(member, node.start);
    this.links.import(member);
    this.#importedTypes.add(this.links.instance(member));
    return member;
  }
}
