import { INHERITED_METHODS, isCallable } from "@arch-index/model";
import type { Evaluator } from "../evaluate/evaluator.js";
import type { Entity } from "../evaluate/values.js";
import {
  declaredMember,
  instanceMembers,
  kindOf,
  type MemberTable,
  memberTableOf,
  spacesOf,
} from "./declared-members.js";
import { inheritsFromOutside } from "./outside-bases.js";
import type { Relations } from "./relations.js";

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

  let isComplete: boolean | undefined;
  const hasNoUnseenMembers = (): boolean => {
    isComplete ??= !type.stars && !inheritsFromOutside(type, evaluator);
    return isComplete;
  };

  const fit = (base: Entity): boolean => {
    const match = compare(members, base, evaluator);
    if (match === "lacks-method" && hasNoUnseenMembers()) return false;
    const isCertain = match === "whole";
    if (isCertain) relations.addSubtype(type, base);
    for (const name of base.bindings?.keys() ?? []) {
      if (!members.has(name)) continue;
      for (const method of instanceMembers(base, name).filter(isMethod)) {
        for (const member of answering(members, name, method)) relations.addOverride(member, method, isCertain);
      }
    }
    return isCertain;
  };

  const names = [...members].flatMap(([name, symbols]) => (symbols.some(isMethod) ? name : []));
  const candidates = new Set(names.flatMap((name) => structuralTypesWith(name, type, evaluator)));
  if ([...candidates].filter(fit).length > 0) structuralTypesWith(INHERITED_METHODS, type, evaluator).forEach(fit);
}

/** How much of what `base` requires is among the members. It is `partial` if a field is missing, or no method is required. */
function compare(members: MemberTable, base: Entity, evaluator: Evaluator): "whole" | "partial" | "lacks-method" {
  // Most candidates share just one name with the type, so the search ends at the first method that is missing.
  const seen = new Set<string>();
  let [hasMethod, lacksField] = [false, false];
  for (const owner of [base, ...evaluator.members.ancestors(base)]) {
    for (const [name, [wanted]] of ownMembersOf(owner, evaluator)) {
      const isHidden = seen.has(name);
      seen.add(name);
      if (isHidden || !wanted || wanted.meaning.optional) continue;
      const isPresent = members.get(name)?.length === 0 || answering(members, name, wanted).length > 0;
      if (!isPresent && isMethod(wanted)) return "lacks-method";
      hasMethod ||= isMethod(wanted);
      lacksField ||= !isPresent;
    }
  }
  return hasMethod && !lacksField ? "whole" : "partial";
}

function answering(members: MemberTable, name: string, wanted: Entity): Entity[] {
  return (members.get(name) ?? []).filter((it) => isMethod(it) || spacesOf(it) & spacesOf(wanted));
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
  const table = new Map<string, readonly Entity[]>();
  for (const owner of types) {
    for (const [name, symbols] of ownMembersOf(owner, evaluator)) if (!table.has(name)) table.set(name, symbols);
  }
  return table;
}

function ownMembersOf(owner: Entity, evaluator: Evaluator): MemberTable {
  const added = evaluator.members.addedTo(owner);
  if (added.length === 0) return memberTableOf(owner);
  const table = new Map(memberTableOf(owner));
  for (const [name, unit, value] of added) {
    const member = declaredMember(unit, value);
    if (member) table.set(name, [...(table.get(name) ?? []), member]);
  }
  return table;
}

function isMethod({ unit, position, meaning }: Entity): boolean {
  const symbol = unit.file?.outline().symbols[position];
  return symbol !== undefined && isCallable(symbol, meaning);
}
