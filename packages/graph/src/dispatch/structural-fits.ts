import { ALL_SPACES, BOUND, INHERITED_METHODS, isCallable } from "@arch-index/model";
import { append } from "../collections.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import type { Entity } from "../evaluate/values.js";
import { declaredMember, instanceMembers, kindOf } from "./declared-members.js";
import { inheritsFromOutside } from "./outside-bases.js";
import type { Relations } from "./relations.js";

/** The members of an instance by name. A name whose value is no symbol has an empty list. */
type MemberTable = ReadonlyMap<string, readonly Entity[]>;

/**
 * Finds the structural types that a type fits without naming them. Only names are compared. A type that has some of
 * the methods, and may have the rest unseen, is no subtype, but a call through the structural type may still reach it.
 */
export function findStructuralFits(type: Entity, evaluator: Evaluator, relations: Relations): void {
  if (type.meaning.structural || kindOf(type) === "interface") return;
  // An interface lends its methods to a struct that embeds it. Any other type only promises to have them.
  const lends = (base: Entity): boolean =>
    kindOf(type) === "struct" || kindOf(base) === "class" || !base.meaning.structural;
  const members = membersOf([type, ...evaluator.members.ancestors(type).filter(lends)], evaluator);

  const fit = (base: Entity): boolean => {
    const answering = (name: string, wanted: Entity): Entity[] =>
      (members.get(name) ?? []).filter((it) => isMethod(it) || spacesOf(it) & spacesOf(wanted));
    const required = [...membersOf([base, ...evaluator.members.ancestors(base)], evaluator)].flatMap(
      ([name, [wanted]]) => {
        if (!wanted || wanted.meaning.optional) return [];
        return {
          isMethod: isMethod(wanted),
          isPresent: members.get(name)?.length === 0 || answering(name, wanted).length > 0,
        };
      },
    );
    const lacksMethod = required.some((it) => it.isMethod && !it.isPresent);
    if (lacksMethod && !type.stars && !inheritsFromOutside(type, evaluator)) return false;
    const isCertain = required.some((it) => it.isMethod) && required.every((it) => it.isPresent);
    if (isCertain) relations.addSubtype(type, base);
    for (const name of base.bindings?.keys() ?? []) {
      for (const method of instanceMembers(base, name).filter(isMethod)) {
        for (const member of answering(name, method)) relations.addOverride(member, method, isCertain);
      }
    }
    return isCertain;
  };

  const names = [...members].flatMap(([name, symbols]) => (symbols.some(isMethod) ? name : []));
  const candidates = new Set(names.flatMap((name) => structuralTypesWith(name, type, evaluator)));
  if ([...candidates].filter(fit).length > 0) structuralTypesWith(INHERITED_METHODS, type, evaluator).forEach(fit);
}

function structuralTypesWith(name: string, { unit: { family } }: Entity, evaluator: Evaluator): Entity[] {
  const hasMethod = (type: Entity, named: string): boolean => instanceMembers(type, named).some(isMethod);
  const isWanted = (type: Entity): boolean =>
    name === INHERITED_METHODS
      ? type.meaning.bases !== undefined && ![...(type.bindings?.keys() ?? [])].some((it) => hasMethod(type, it))
      : hasMethod(type, name);
  return evaluator.database
    .filesWithStructuralMethod(family, name, evaluator.memo)
    .flatMap((path) => evaluator.unit(path, family).structuralTypes.filter(isWanted));
}

/** The members of these types and of their extensions. An earlier type hides a later one's. */
function membersOf(types: readonly Entity[], evaluator: Evaluator): MemberTable {
  const table = new Map<string, Entity[]>();
  for (const owner of types) {
    const own = new Map<string, Entity[]>();
    for (const [name, bound] of owner.bindings ?? []) {
      if (bound.some(({ restrictions }) => restrictions !== BOUND.static)) own.set(name, instanceMembers(owner, name));
    }
    for (const [name, unit, value] of evaluator.members.addedTo(owner)) {
      const member = declaredMember(unit, value);
      if (member) append(own, name, member);
    }
    for (const [name, symbols] of own) if (!table.has(name)) table.set(name, symbols);
  }
  return table;
}

function isMethod({ unit, position, meaning }: Entity): boolean {
  const symbol = unit.file?.outline().symbols[position];
  return symbol !== undefined && isCallable(symbol, meaning);
}

function spacesOf({ meaning }: Entity): number {
  return meaning.spaces ?? ALL_SPACES;
}
