import { ALL_SPACES, DEFAULT_REACH, REACH, type Ref } from "@arch-index/model";
import type { Evaluator } from "./evaluate/evaluator.js";
import { mayOverride } from "./evaluate/overloads.js";
import type { Unit } from "./evaluate/unit.js";
import { type Entity, isSymbol } from "./evaluate/values.js";
import type { Resolution } from "./records.js";

/**
 * Finds the inherited members that a file's members override. A use of one may dispatch to the override at run time.
 */
export function findOverrides(unit: Unit, evaluator: Evaluator): Resolution["overrides"] {
  const { members, memo } = evaluator;
  const overrides = new Map<string, Resolution["overrides"][number]>();

  const collect = (name: string, value: Ref, ancestors: readonly Entity[]): void => {
    const term = unit.surface?.terms[value];
    if (term?.[0] !== "symbol") return;
    const member = unit.entity(term[1]);
    if (!((member.meaning.reach ?? DEFAULT_REACH) & REACH.member)) return;
    for (const ancestor of ancestors) {
      for (const target of members.bound(ancestor, name, member.meaning.spaces ?? ALL_SPACES, 0)) {
        if (!isSymbol(target) || target === member || !mayOverride(evaluator, member, target)) continue;
        const override = [member.position, target.unit.path, target.position] as const;
        overrides.set(override.join(), override);
      }
    }
  };

  for (const [position, { bases }] of unit.surface?.meanings.entries() ?? []) {
    if (!bases) continue;
    memo.bounded(() => {
      const type = unit.entity(position);
      const ancestors = members.ancestors(type);
      for (const [name, bound] of type.bindings ?? []) for (const { value } of bound) collect(name, value, ancestors);
    }, undefined);
  }
  for (const extension of unit.surface?.extensions ?? []) {
    memo.bounded(() => {
      const bases = extension.bases.flatMap((base) => evaluator.typesOf(evaluator.evaluate(unit, base)));
      const targets = evaluator.typesOf(evaluator.evaluate(unit, extension.target));
      const inherited = extension.bases.length > 0 ? bases : targets.flatMap((type) => members.ancestors(type));
      for (const [name, value] of extension.members) collect(name, value, inherited);
    }, undefined);
  }
  return [...overrides.values()];
}
