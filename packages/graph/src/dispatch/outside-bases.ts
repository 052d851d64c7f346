import { REACH, type Ref } from "@arch-index/model";
import type { Evaluator } from "../evaluate/evaluator.js";
import type { Unit } from "../evaluate/unit.js";
import type { Entity } from "../evaluate/values.js";
import { declaredMember, kindOf } from "./declared-members.js";

/** Whether the type, or one of its ancestors, has a base that is not found in the project. */
export function inheritsFromOutside(type: Entity, evaluator: Evaluator): boolean {
  const { members } = evaluator;
  return [type, ...members.ancestors(type)].some((it) =>
    members.baseValuesOf(it).some((base) => evaluator.typesOf(base).length === 0),
  );
}

/** The positions of the members with `REACH.overriding` that a use on an outside type certainly cannot mean. */
export function findProjectOnlyMembers(unit: Unit, evaluator: Evaluator): Set<number> {
  const verdicts = new Map<number, boolean>();
  const judge = (values: readonly Ref[], isProjectOnly: () => boolean): void => {
    const members = values.flatMap((value) => declaredMember(unit, value) ?? []);
    const asking = members.filter(({ meaning }) => (meaning.reach ?? 0) & REACH.overriding);
    const verdict = asking.length > 0 && evaluator.memo.bounded(isProjectOnly, false);
    for (const { position } of asking) verdicts.set(position, verdict && verdicts.get(position) !== false);
  };
  const typesOf = (ref: Ref): Entity[] => evaluator.typesOf(evaluator.evaluate(unit, ref));

  for (const type of unit.owners) {
    const values = [...(type.bindings?.values() ?? [])].flat().map(({ value }) => value);
    judge(values, () => !inheritsFromOutside(type, evaluator));
  }
  for (const { target, bases, members } of unit.surface?.extensions ?? []) {
    const isProjectOnly = (): boolean => {
      // An extension of a trait, or of an alias, may add to outside types.
      const targets = typesOf(target).filter((it) => kindOf(it) !== "trait" && it.meaning.is === undefined);
      if (targets.length === 0) return false;
      if (bases.length > 0) return bases.every((base) => typesOf(base).length > 0);
      return !targets.some((type) => inheritsFromOutside(type, evaluator));
    };
    judge(
      members.map(([, value]) => value),
      isProjectOnly,
    );
  }
  return new Set([...verdicts].flatMap(([position, isProjectOnly]) => (isProjectOnly ? position : [])));
}
