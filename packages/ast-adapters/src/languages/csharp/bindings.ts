import {
  BOUND,
  GLOBAL_SCOPE,
  hasFlag,
  NO_PARENT,
  namesakeKey,
  REACH,
  type SymbolFact,
  UNKNOWN,
} from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { declareTypeName } from "./library-types.js";
import { arityOf, methodKeys, placeholderParameter } from "./methods.js";
import type { CSharpSymbols } from "./symbols.js";
import { modifiersOf, partialKey, SPACE } from "./syntax.js";

/** Binds types and namespaces by their full names, and members in their types. */
export function bindSymbols({ declared, symbols, source, overloads }: CSharpSymbols, links: LinksBuilder): void {
  for (const [node, { key, position, space, isPartial, isExtension }] of declared) {
    const fact = symbols[position] as SymbolFact;
    const { name, parent } = fact;
    if (hasFlag(fact, "nested")) {
      links.describe(position, { reach: 0 });
      continue;
    }
    const symbol = links.symbol(position);
    const spaces = isExtension ? space | SPACE.extension : space;
    const isInstanceMember = space === SPACE.member && !hasFlag(fact, "static");
    const outsideReach = isExtension ? REACH.foreign : isInstanceMember ? REACH.overriding : 0;
    links.describe(position, { spaces, reach: REACH.name | REACH.member | outsideReach });
    // Types are not compared, so a call that finds an instance's method may still mean an extension of that name.
    if (isInstanceMember) links.describe(position, { standsFor: SPACE.extension });
    const modifiers = modifiersOf(node, source);
    if (modifiers.includes("override")) links.describe(position, { overrides: true });
    if (modifiers.includes("virtual") || modifiers.includes("abstract")) {
      links.bind(GLOBAL_SCOPE, namesakeKey(name), symbol);
    }
    if (space === SPACE.type || space === SPACE.namespace) {
      links.bind(GLOBAL_SCOPE, key, symbol);
      if (space === SPACE.type) declareTypeName(links, name);
      if (isPartial) links.bind(GLOBAL_SCOPE, partialKey(key), symbol);
      if (parent !== NO_PARENT && symbols[parent]?.kind !== "namespace") links.bind(parent, name, symbol);
    } else if (parent === NO_PARENT) continue;
    else if (node.type === "method_declaration") {
      links.describe(position, {
        parameters: [placeholderParameter(node, symbols[parent]?.kind === "interface", source, links)],
        arity: arityOf(node),
      });
      for (const methodKey of methodKeys(name, node)) links.bind(parent, methodKey, symbol);
    } else if (!overloads.has(key)) links.bind(parent, name, symbol);
    else {
      // No use resolves to an overload, but it is still bound, so that it is seen to override an inherited member.
      links.bind(parent, name, symbol, BOUND.static | BOUND.instance);
      // An unknown value matches every namespace, so binding one for a constructor would hide the constructor's type.
      if (space === SPACE.member) links.bind(parent, name, UNKNOWN);
    }
  }
}
