import { COMPUTED_PART, CONSTRUCTOR, DEFAULT_REACH, type Term } from "@arch-index/model";
import { mayMatch } from "./computed-names.js";
import type { Evaluator } from "./evaluate/evaluator.js";
import { type Entity, isSymbol, type Target, type Value } from "./evaluate/values.js";

type AnyMember = Extract<Term, { 0: "anyMember" }>;

/** By custom these names are private or special, so a name that is computed from its start does not mean them. */
const PRIVATE_NAME = /^[_#]/;

/** The symbols that an `anyMember` term may mean, given the value of its owner. */
export function computedMembers(evaluator: Evaluator, owner: Value, term: AnyMember): Entity[] {
  const [, , pattern, spaces, ofInstances] = term;
  const fits = (name: string): boolean =>
    mayMatch(pattern, name) && name !== CONSTRUCTOR && !(pattern.startsWith(COMPUTED_PART) && PRIVATE_NAME.test(name));
  const found = new Set<Entity>();
  // A glob can give more modules than a union may hold, so each is searched alone.
  for (const target of owner.flatMap((it) => evaluator.meanings([it]))) {
    if (target.kind === "instance" && !ofInstances) continue;
    for (const name of namesIn(evaluator, target)) {
      for (const member of fits(name) ? evaluator.members.of([target], name, spaces) : []) {
        if (isSymbol(member) && (member.meaning.reach ?? DEFAULT_REACH) !== 0) found.add(member);
      }
    }
  }
  return [...found];
}

/** The names that a module or type binds, inherits, or takes from a star. */
function namesIn(evaluator: Evaluator, target: Target): Set<string> {
  const names = new Set<string>();
  if (target.kind !== "entity" && target.kind !== "instance") return names;
  const type = target.kind === "entity" ? target : target.type;
  const scopes = new Set([type, ...evaluator.members.ancestors(type)]);
  for (const { bindings, stars = [], unit } of scopes) {
    for (const name of bindings?.keys() ?? []) names.add(name);
    for (const { source } of stars)
      for (const it of evaluator.typesOf(evaluator.evaluate(unit, source))) scopes.add(it);
  }
  return names;
}
