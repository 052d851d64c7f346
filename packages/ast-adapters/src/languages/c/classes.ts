import { BOUND, EXTERNAL, GLOBAL_SCOPE, type Ref, type SymbolKind, UNKNOWN, UNRESOLVED } from "@arch-index/model";
import { append } from "../../kit/collections.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { Overloads } from "../../kit/overloads.js";
import type { Region } from "./declarations.js";
import { NAMED } from "./spaces.js";
import { joinKey, type SymbolTable } from "./symbol-table.js";
import type { Tokens } from "./tokens.js";

export function isClass(kind: SymbolKind | undefined): boolean {
  return kind === "class" || kind === "struct" || kind === "union";
}

/**
 * Binds fields and methods in their classes. A member that is defined outside its class is two symbols. The class binds
 * the prototype as `f`, and the definition as `f {}`, which leads to the `Class::f` that the defining file adds to it.
 */
export class Classes {
  readonly #links: LinksBuilder;
  readonly #isCpp: boolean;
  /** This file's classes, by their full names. */
  readonly #own = new Map<string, Ref>();
  /** The members that are defined outside their classes, by the full name of the class. */
  readonly #definitions = new Map<string, [name: string, value: Ref, restrictions: number][]>();

  constructor(
    links: LinksBuilder,
    { entries, symbols, definitions }: SymbolTable,
    tokens: Tokens,
    regions: readonly Region[],
  ) {
    this.#links = links;
    this.#isCpp = tokens.isCpp;
    const overloads = new Overloads();
    // `using Base::f;` adds overloads to the class's own.
    for (const { from, to, key } of regions) {
      if (tokens.keyword(from) === "using") overloads.add(joinKey(key, tokens.text(to - 2)), { tags: ["using"] });
    }
    for (const [position, { kind, parent }] of symbols.entries()) {
      if (isMember(kind) && isClass(symbols[parent]?.kind))
        overloads.add(entries[position]?.key ?? "", definitions[position] ?? {});
    }

    for (const [position, { name, kind, parent }] of symbols.entries()) {
      const { key = "", role, isLocal } = entries[position] ?? {};
      const symbol = links.symbol(position);
      if (isClass(kind) && this.#isCpp) this.#addClass(key, name, symbol, isLocal === true);
      if (!isMember(kind) || role === "constructor") continue;
      const owner = key.slice(0, -`::${name}`.length);
      const outsideName = joinKey(lastName(owner), name);
      const isInOwner = owner === (entries[parent]?.key ?? "");
      if (isInOwner && !isClass(symbols[parent]?.kind)) continue;
      if (!isInOwner) {
        for (const bound of [name, outsideName]) append(this.#definitions, owner, [bound, symbol, 0]);
      } else if (overloads.has(key)) {
        // No use resolves to an overload, but it is still bound, so that it is seen to override an inherited member.
        links.bind(parent, name, symbol, BOUND.static | BOUND.instance);
        for (const bound of [name, definitionOf(name)]) links.bind(parent, bound, UNKNOWN);
      } else {
        links.bind(parent, name, symbol);
        const outside = role === "prototype" ? links.member(links.symbol(parent), outsideName, NAMED) : EXTERNAL;
        // The binding is never absent, or else the definition of a base's member would be found.
        if (this.#isCpp) links.bind(parent, definitionOf(name), links.first(outside, EXTERNAL));
      }
    }
  }

  /** The class with the first of these full names or, failing that, the only one with their last name. */
  find(keys: readonly string[]): Ref {
    const links = this.#links;
    const candidates = [...keys, `::${lastName(keys[0] ?? "")}`];
    return links.known(
      links.firstOf(candidates.map((key) => this.#own.get(key) ?? links.qualified(`class ${key}`, key, NAMED))),
    );
  }

  /** A member's declaration and its definition. */
  member(owner: Ref, name: string): Ref {
    const links = this.#links;
    const declared = links.member(owner, name, NAMED);
    return owner >= 0 && this.#isCpp
      ? links.either(declared, links.member(owner, definitionOf(name), NAMED))
      : declared;
  }

  attachDefinitions(classOf: (key: string) => Ref): void {
    for (const [key, members] of this.#isCpp ? this.#definitions : []) {
      this.#links.extend({ target: classOf(key), members, bases: [] });
    }
  }

  #addClass(key: string, name: string, symbol: Ref, isLocal: boolean): void {
    for (const bound of [key, `::${name}`]) {
      this.#own.set(bound, this.#own.has(bound) ? UNRESOLVED : symbol);
      if (!isLocal) this.#links.bind(GLOBAL_SCOPE, `class ${bound}`, symbol);
    }
  }
}

function isMember(kind: SymbolKind): boolean {
  return kind === "method" || kind === "field" || kind === "constant";
}

function definitionOf(name: string): string {
  return `${name} {}`;
}

function lastName(key: string): string {
  return key.split("::").at(-1) ?? "";
}
