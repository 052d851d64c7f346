import { type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { declareTypeName, orLibraryType } from "./library-types.js";
import { memberOf } from "./methods.js";
import type { CSharpScope } from "./scope.js";
import { nameOf, pathOf, SPACE } from "./syntax.js";

/** How a name is used. */
export interface Usage {
  /** The `Attribute` that the name of an attribute may leave out. */
  readonly suffix?: string;
  /** The number of arguments, if it is called. */
  readonly count?: number;
  /** It stands before a dot, so it may be a namespace. */
  readonly isQualifier?: boolean;
  /** The value that it is a member of, where that is written apart from it: before `?.` or an initializer. */
  readonly owner?: Ref;
}

/** Looks up the names that are written in a file, and records them as uses. */
export class NameUses {
  readonly #source: Source;
  readonly #links: LinksBuilder;

  constructor(source: Source, links: LinksBuilder) {
    this.#source = source;
    this.#links = links;
  }

  /** An identifier or generic name that stands alone. */
  simple(node: SyntaxNode, scope: CSharpScope, spaces: number, { suffix = "", count, isQualifier }: Usage): Ref {
    const links = this.#links;
    const name = nameOf(node, this.#source) + suffix;
    const localFunction = spaces === SPACE.type ? undefined : scope.localFunction(name);
    if (localFunction !== undefined) return this.#use(localFunction, node);
    const local = (spaces === SPACE.type ? undefined : scope.find(name, SPACE.member)) ?? scope.find(name, SPACE.type);
    if (local !== undefined) return local;
    // The grammar can take `new A<(B, C)>(…)` for comparisons, and then the number of type arguments is lost.
    if (this.#source.text.startsWith("<(", node.end)) return this.#use(links.member(UNKNOWN, name, spaces), node);
    const candidates = scope.types.map((type) => memberOf(links, type, name, spaces, count));
    if (spaces & SPACE.type) candidates.push(links.import(scope.names.type(pathOf(node, this.#source) + suffix, name)));
    else candidates.push(links.global(name, spaces));
    const ref = this.#use(links.firstOf(candidates), node);
    return spaces === SPACE.type && !isQualifier ? orLibraryType(links, ref, name, node.type === "generic_name") : ref;
  }

  /** The last name of `owner.name`, where the owner may also be a namespace. */
  member(node: SyntaxNode, owner: Ref, scope: CSharpScope, spaces: number, { suffix = "", count }: Usage): Ref {
    const links = this.#links;
    const nameNode = node.get("name") ?? node;
    const name = nameOf(nameNode, this.#source) + suffix;
    const member = memberOf(links, owner, name, spaces, count);
    const path = spaces & SPACE.type ? pathOf(node, this.#source) : undefined;
    if (!path || !/^\p{Lu}/u.test(path)) return this.#use(member, nameNode);
    const type = links.import(scope.names.type(path + suffix, name));
    return this.#use(node.type === "alias_qualified_name" ? type : links.first(member, type), nameNode);
  }

  /** Records the constructor that `new T(…)` or `[T]` calls. */
  construct(typeNode: SyntaxNode | undefined, type: Ref, suffix = ""): Ref {
    const name = typeNode?.get("name") ?? typeNode;
    const instance = this.#links.instance(type);
    if (name) this.#use(this.#links.member(instance, nameOf(name, this.#source) + suffix, SPACE.constructor), name);
    return instance;
  }

  using(node: SyntaxNode, scope: CSharpScope, visit: (type: SyntaxNode) => Ref): void {
    const [alias, target] = [node.get("name"), codeChildren(node).at(-1)];
    const path = pathOf(target, this.#source);
    if (!target) return;
    if (alias && node.find("global")) declareTypeName(this.#links, nameOf(alias, this.#source));
    if (alias && alias !== target) scope.names.aliases.set(nameOf(alias, this.#source), visit(target));
    else if (node.find("static")) visit(target);
    else if (path) {
      scope.names.usings.push(path);
      this.#use(this.#links.qualified(path, path, SPACE.namespace), target);
    }
  }

  /** A name that an object's initializer assigns. */
  initialized(owner: Ref, name: SyntaxNode): void {
    this.#use(this.#links.member(owner, nameOf(name, this.#source), SPACE.member), name);
  }

  /** A member of a value whose type is not known. */
  possible(name: string, at: SyntaxNode, spaces: number = SPACE.member): void {
    this.#use(this.#links.member(UNKNOWN, name, spaces), at);
  }

  #use(ref: Ref, at: SyntaxNode): Ref {
    return this.#links.use(ref, at.start);
  }
}
