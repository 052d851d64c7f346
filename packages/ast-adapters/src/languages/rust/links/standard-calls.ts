import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import { append } from "../../../kit/collections.js";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { words } from "../../../kit/words.js";
import { contentOf, ITEMS, ifWrapper } from "../../../kit/wrappers.js";
import { type ClosureInputs, inputsOfMethod } from "./closures.js";
import type { RustScope } from "./scope.js";
import { METHOD } from "./spaces.js";
import {
  CELL,
  containerTag,
  ENTRY,
  FUTURE,
  LAZY,
  LOCK,
  MAP,
  MAYBE,
  PIN_METHODS,
  POINTER,
  PROVIDED_METHODS,
} from "./standard-types.js";
import { tupleOf } from "./values.js";

/** What a container's method returns, from what the container holds and the method's last argument. */
type Outcome = (links: LinksBuilder, content: Ref, argument: Ref) => Ref;

const content: Outcome = (_, held) => held;
const maybe: Outcome = (links, held) => links.wrap(MAYBE, held);
const items: Outcome = (links, held) => links.wrap(ITEMS, held);
const called: Outcome = (links, _, closure) => links.call(closure);

const OUTCOMES: readonly (readonly [tag: string, methods: string, outcome: Outcome])[] = [
  [MAYBE, "unwrap expect unwrap_or unwrap_or_else unwrap_or_default unwrap_unchecked get_or_insert_with", content],
  [MAYBE, "as_ref as_mut as_deref as_deref_mut as_pin_mut take replace cloned copied filter or or_else", maybe],
  [MAYBE, "ok ok_or ok_or_else map_err inspect inspect_err context with_context", maybe],
  [MAYBE, "iter iter_mut into_iter", items],
  [MAYBE, "map", (links, _, closure) => links.wrap(MAYBE, links.call(closure))],
  [MAYBE, "and_then", called],
  [ITEMS, "iter iter_mut into_iter drain as_slice as_mut_slice to_vec by_ref rev chain cloned copied peekable", items],
  [ITEMS, "filter skip skip_while take take_while step_by inspect", items],
  [
    ITEMS,
    "next next_back peek nth find first last first_mut last_mut get get_mut front back front_mut back_mut",
    maybe,
  ],
  [ITEMS, "pop pop_front pop_back min_by_key max_by_key min_by max_by", maybe],
  [ITEMS, "swap_remove", content],
  [ITEMS, "map", (links, _, closure) => links.wrap(ITEMS, links.call(closure))],
  [ITEMS, "filter_map", (links, _, closure) => links.wrap(ITEMS, contentOf(links, MAYBE, links.call(closure)))],
  [ITEMS, "find_map", called],
  [ITEMS, "enumerate", (links, held) => links.wrap(ITEMS, tupleOf(links, [EXTERNAL, held]))],
  [MAP, "get get_mut remove insert", maybe],
  [MAP, "values values_mut into_values", items],
  [MAP, "iter iter_mut into_iter drain", (links, held) => links.wrap(ITEMS, tupleOf(links, [UNKNOWN, held]))],
  [MAP, "entry", (links, held) => links.wrap(ENTRY, held)],
  [ENTRY, "or_insert or_insert_with or_default", content],
  [LOCK, "borrow borrow_mut", content],
  // Locks of the same name give a guard, a result or a future, depending on their crate.
  [
    LOCK,
    "lock read write try_lock try_read try_write get_mut into_inner",
    (links, held) => links.either(held, links.either(links.wrap(MAYBE, held), links.wrap(FUTURE, held))),
  ],
  [CELL, "get get_mut take replace into_inner as_ptr assume_init assume_init_ref assume_init_mut", content],
  [CELL, "as_ref as_mut", (links, held) => links.either(held, links.wrap(MAYBE, held))],
  [LAZY, "get get_mut upgrade", maybe],
  [LAZY, "get_or_init", content],
];

const OUTCOMES_BY_METHOD = new Map<string, [tag: string, outcome: Outcome][]>();
for (const [tag, methods, outcome] of OUTCOMES) {
  for (const name of words(methods)) append(OUTCOMES_BY_METHOD, name, [tag, outcome]);
}

/** `project` is what `pin_project!` generates: a view with the same fields. */
const KEEP_RECEIVER = words("clone to_owned project project_ref");
const CONSTRUCTORS = words("new new_unchecked pin clone with_capacity from_raw into_raw");

/** Records the method name at `offset`, and returns the call's value. `linkArguments` returns the last argument's. */
export function callMethod(
  scope: RustScope,
  receiver: Ref,
  name: string,
  offset: number,
  linkArguments: (inputs: ClosureInputs) => Ref,
): Ref {
  const { links } = scope;
  const method = links.member(receiver, name, METHOD);
  const argument = linkArguments(inputsOfMethod(links, receiver, method, name));
  if (scope.isPinned && receiver === scope.self && PIN_METHODS.has(name)) return receiver;
  links.use(PROVIDED_METHODS.has(name) ? links.first(method, EXTERNAL) : method, offset);
  if (KEEP_RECEIVER.has(name)) return receiver;
  if (name === "to_string") return EXTERNAL;
  let value = links.call(method);
  for (const [tag, outcome] of OUTCOMES_BY_METHOD.get(name) ?? []) {
    value = ifWrapper(links, tag, receiver, value, (held) => outcome(links, held, argument));
  }
  return value;
}

/** A path that is called, such as `Arc::new`. */
interface Callee {
  readonly ref: Ref;
  readonly name: string;
  /** The name before the last one. Without one, it is `""` and `owner` is unknown. */
  readonly ownerName: string;
  readonly owner: Ref;
}

/** The value of a call, given its first argument. */
export function callPath(scope: RustScope, { ref, name, ownerName, owner }: Callee, argument: Ref): Ref {
  const { links } = scope;
  if (name === "Some" || name === "Ok" || (name === "Ready" && ownerName === "Poll"))
    return links.wrap(MAYBE, argument);
  if (ownerName === "mem" && (name === "take" || name === "replace")) return argument;
  if (ownerName === "String" && !name.startsWith("from_")) return EXTERNAL;
  const result = name === "default" || name === "from" ? links.instance(owner) : links.call(ref);
  if (ownerName === "Default" || ownerName === "From") return UNKNOWN;
  const tag = CONSTRUCTORS.has(name) && !scope.module.dataTypes.has(ownerName) ? containerTag(ownerName) : undefined;
  if (tag === undefined || tag === MAYBE) return result;
  const value = tag === POINTER ? argument : links.wrap(tag, tag === LOCK || tag === CELL ? argument : UNKNOWN);
  // The project may have a type of the same name.
  return owner === EXTERNAL ? value : links.either(links.instance(owner), value);
}
