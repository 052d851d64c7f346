import { COMPUTED_PART, type Ref } from "@arch-index/model";
import type * as js from "oxc-parser";
import { builtName } from "../../../kit/built-names.js";
import { VALUE } from "../spaces.js";
import { isNamed, stringParts, stringValue, withoutCasts } from "../syntax.js";
import type { Linker } from "./linker.js";

/**
 * Records what `owner[key]` may use, where only running the code tells the key. Reading an instance by key is nearly
 * always reading its data, so its members count only if the result `isCalled`.
 */
export function useComputedMember(linker: Linker, owner: Ref, node: js.Node, value: Ref, isCalled: boolean): void {
  const { links } = linker;
  const key = withoutCasts(node);
  if (key.type === "Literal") return;
  const isConstant = isConstantKey(linker, key, value);
  // A member that is defined as `[KEY]() {}` has that name.
  if (isConstant) links.possibleUse(`[${linker.table.comments.code(key)}]`, key.start, VALUE);
  const pattern = builtName(stringParts(key));
  // Such a name may be a subclass's, so it counts for any type.
  if (pattern !== undefined && links.termOf(owner)?.[0] !== "module") links.possibleUse(pattern, key.start, VALUE);
  else links.useAnyMember(owner, pattern ?? COMPUTED_PART, key.start, VALUE, isCalled && !isConstant);
}

/** Code that is handed a whole module, as in `register(tags)` or `{ ...tags }`, may use any of its exports. */
export function useWholeModule({ links }: Linker, value: Ref, node: js.Node, next?: js.Node): void {
  // In `spyOn(tags, "bold")` the string says which.
  if (links.termOf(value)?.[0] !== "module" || stringValue(next) !== undefined) return;
  links.useAnyMember(value, COMPUTED_PART, node.start, VALUE);
}

/** Whether the key is a well-known symbol, or is a top-level name, an import or a member of one. */
function isConstantKey({ links }: Linker, key: js.Node, value: Ref): boolean {
  if (key.type === "MemberExpression" && isNamed(key.object, "Symbol")) return true;
  let term = links.termOf(value);
  while (term?.[0] === "member") term = links.termOf(term[1]);
  return (
    (key.type === "Identifier" || key.type === "MemberExpression") && (term?.[0] === "symbol" || term?.[0] === "module")
  );
}
