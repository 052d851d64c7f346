import { BOUND, DEFAULT_REACH, REACH, type Ref, type SymbolKind } from "@arch-index/model";
import type { Unit } from "../evaluate/unit.js";
import type { Entity } from "../evaluate/values.js";

export function kindOf({ unit, position }: Entity): SymbolKind | undefined {
  return unit.file?.outline().symbols[position]?.kind;
}

/** The member that a binding declares. An alias, a constructor and a member that code cannot reach are none. */
export function declaredMember(unit: Unit, value: Ref): Entity | undefined {
  const term = unit.surface?.terms[value];
  const member = term?.[0] === "symbol" ? unit.entity(term[1]) : undefined;
  return member && (member.meaning.reach ?? DEFAULT_REACH) & REACH.member ? member : undefined;
}

/** The members of this name that an instance has from the type's own definition. */
export function instanceMembers(type: Entity, name: string): Entity[] {
  return (type.bindings?.get(name) ?? []).flatMap(({ value, restrictions }) =>
    restrictions === BOUND.static ? [] : (declaredMember(type.unit, value) ?? []),
  );
}
