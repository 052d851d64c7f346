import { GLOBAL_SCOPE, REACH, type Ref, type SymbolFact, UNRESOLVED } from "@arch-index/model";
import { getOrCreate } from "../../kit/collections.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { Overloads } from "../../kit/overloads.js";
import { moduleKey } from "./modules.js";
import { joinKey, type SymbolTable } from "./symbol-table.js";

const SPACE = { definition: 1, prototype: 2, constructor: 4, module: 8 } as const;
const NAMED = SPACE.definition | SPACE.prototype;
const MAX_USINGS = 16;

/** What `using a::b;` or `using enum a::b;` names, and the class or namespace around it. */
export interface Imported {
  readonly path: string;
  readonly scope: string;
}

/** Binds a file's symbols by their full names, and looks names up. A use counts for a definition and its prototype. */
export class Names {
  readonly #links: LinksBuilder;
  /** The full names that need no lookup in other files, with their values. */
  readonly #own = new Map<string, { value: Ref; isLocal: boolean }>();
  readonly #usings: string[] = [];
  readonly #found = new Map<string, Ref>();

  constructor(links: LinksBuilder, table: SymbolTable, isCpp: boolean) {
    this.#links = links;
    const { symbols } = table;
    const overloads = new Overloads();
    for (const [position, { key, role }] of table.entries.entries()) {
      const { kind, signature } = symbols[position] as SymbolFact;
      if (isCpp && kind !== "macro") overloads.add(`${role} ${key}`, signature);
    }
    for (const [position, { key, role, isMember, isLocal, isVirtual }] of table.entries.entries()) {
      // A macro can stand for a member, and can be given a member's bare name.
      const reach = isMember || symbols[position]?.kind === "macro" ? REACH.name | REACH.member : REACH.name;
      links.describe(position, { spaces: SPACE[role], reach });
      if (role === "constructor" || (!isCpp && symbols[position]?.kind === "field")) continue;
      const value = isVirtual || overloads.has(`${role} ${key}`) ? UNRESOLVED : links.symbol(position);
      // In C, the declarations inside a struct belong to the file.
      const fullName = isCpp ? key : (symbols[position] as SymbolFact).name;
      if (!isLocal) links.bind(GLOBAL_SCOPE, role === "prototype" ? `${fullName};` : fullName, value);
      if (isLocal || (!isCpp && role === "definition")) {
        const earlier = this.#own.get(fullName);
        this.#own.set(fullName, {
          value: links.either(earlier?.value ?? value, value),
          isLocal: isLocal || !!earlier?.isLocal,
        });
      }
    }
  }

  /** Records `using namespace path`, written in the namespace `scope`. */
  useNamespace(path: string, scope: string): void {
    if (path === "std" || this.#usings.length >= MAX_USINGS) return;
    this.#usings.push(...new Set([joinKey(scope, path), path]));
    this.#found.clear();
  }

  /** `path` is the name with the qualifiers written before it, and `scope` the enclosing class or namespace. */
  use(name: string, path: string, scope: string, offset: number): void {
    const ref = getOrCreate(this.#found, `${scope} ${path}`, () => this.#firstOf(this.#keysOf(path, scope), name));
    this.#links.use(ref, offset);
  }

  /** Records the use of a name that a `using` declares. Only scopes inside that of the `using` can hide the name. */
  useImported(name: string, using: Imported, scope: string, offset: number): void {
    this.#links.use(this.#firstOf(importedKeys(name, using, scope), name), offset);
  }

  /** A bare name where `using enum` is in force. It means an enumerator if one of the enums has it. */
  useWithEnums(name: string, enums: readonly Imported[], scope: string, offset: number): void {
    const keys = enums
      .slice(-MAX_USINGS)
      .reverse()
      .flatMap((using) => importedKeys(name, { ...using, path: joinKey(using.path, name) }, scope));
    this.#links.use(this.#firstOf([...keys, ...this.#keysOf(name, scope)], name), offset);
  }

  importModule(name: string, offset: number): void {
    const links = this.#links;
    links.import(links.use(links.qualified(moduleKey(name), name, SPACE.module), offset));
  }

  usePossibly(name: string, offset: number): void {
    this.#links.useMember(UNRESOLVED, name, offset);
  }

  useMember(name: string, offset: number): void {
    this.#links.possibleUse(name, offset, NAMED);
  }

  useConstructor(name: string, offset: number): void {
    this.#links.possibleUse(name, offset, SPACE.constructor);
  }

  #keysOf(path: string, scope: string): string[] {
    return [...outwards(scope), ...this.#usings].map((owner) => joinKey(owner, path));
  }

  #firstOf(keys: readonly string[], name: string): Ref {
    return this.#links.firstOf(keys.map((key) => this.#lookUp(key, name)));
  }

  #lookUp(key: string, name: string): Ref {
    const links = this.#links;
    const own = this.#own.get(key);
    // No file binds the empty key. That term only carries the name, for a possible use if the value is unknown.
    if (own?.isLocal) return links.either(links.qualified("", name, NAMED), own.value);
    return links.either(own?.value ?? links.qualified(key, name, NAMED), links.qualified(`${key};`, name, NAMED));
  }
}

/** The full names that an imported name may have, nearest first. */
function importedKeys(name: string, using: Imported, scope: string): string[] {
  const inner = outwards(scope).filter((owner) => owner.length > using.scope.length);
  return [
    ...inner.map((owner) => joinKey(owner, name)),
    ...outwards(using.scope).map((owner) => joinKey(owner, using.path)),
  ];
}

/** The scopes to search, innermost first. For `a::b` they are `a::b`, `a` and the global scope. */
function outwards(scope: string): string[] {
  const parts = scope === "" ? [] : scope.split("::");
  return [...parts.map((_, at) => parts.slice(0, parts.length - at).join("::")), ""];
}
