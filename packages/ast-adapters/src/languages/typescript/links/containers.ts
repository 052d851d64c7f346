import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";

/** What indexing or iterating gives. */
export const ITEMS = "items";
export const PROMISE = "promise";
/** A map, which wraps its values. */
const MAP = "map";

/** By the name of a built-in type: its wrapper's tag, and which type argument it wraps. */
const WRAPPERS = new Map<string, readonly [tag: string, argument: number]>([
  ...entries("Array ReadonlyArray ArrayLike Set ReadonlySet Iterable IterableIterator", [ITEMS, 0] as const),
  ...entries("Generator AsyncIterable AsyncIterableIterator AsyncGenerator", [ITEMS, 0] as const),
  ...entries("Record", [ITEMS, 1] as const),
  ...entries("Map ReadonlyMap WeakMap", [MAP, 1] as const),
  ...entries("Promise PromiseLike", [PROMISE, 0] as const),
]);
const TRANSPARENT = new Set(["Readonly", "Partial", "Required", "NonNullable", "Pick", "Omit", "Exclude"]);

/** By the name of a built-in method: the wrapper whose content its callback is given. */
const CALLBACKS = new Map([
  ...entries("forEach map flatMap filter find findLast findIndex some every sort toSorted", ITEMS),
  ...entries("then", PROMISE),
]);

/** By the name of a built-in method: the wrapper that has it, and whether it gives one item or a list of them. */
const RESULTS = new Map<string, readonly [tag: string, gives: "item" | "list"]>([
  ...entries("find findLast at pop shift", [ITEMS, "item"] as const),
  ...entries("filter slice splice concat sort toSorted reverse toReversed", [ITEMS, "list"] as const),
  ["get", [MAP, "item"]],
  ["values", [MAP, "list"]],
]);

/** A value of a built-in generic type, if it is one whose content we follow. */
export function builtInType(links: LinksBuilder, name: string, types: readonly Ref[]): Ref | undefined {
  const wrapper = WRAPPERS.get(name);
  if (wrapper) return links.wrap(wrapper[0], types[wrapper[1]] ?? UNKNOWN);
  const first = types[0];
  if (first === undefined) return undefined;
  if (TRANSPARENT.has(name)) return first;
  if (name === "ReturnType") return links.call(first);
  if (name === "InstanceType") return links.instance(first);
  return name === "Awaited" ? contentOf(links, PROMISE, first) : name === "Extract" ? UNKNOWN : undefined;
}

export function contentOf(links: LinksBuilder, tag: string, wrapper: Ref): Ref {
  const term = links.termOf(wrapper);
  if (term?.[0] !== "wrap") return links.unwrap(tag, wrapper);
  return term[1] === tag ? term[2] : UNKNOWN;
}

/** What `receiver.method(callback)` passes to the callback, where `declared` is that if the project defines the method. */
export function callbackArgument(links: LinksBuilder, receiver: Ref, method: string, declared: Ref): Ref {
  const tag = CALLBACKS.get(method);
  if (tag === undefined || receiver < 0) return declared;
  const given = ifWrapper(links, tag, receiver, contentOf(links, tag, receiver), declared);
  return method === "forEach" ? ifWrapper(links, MAP, receiver, contentOf(links, MAP, receiver), given) : given;
}

/** What `receiver.method()` gives, where `called` is the result if the project defines the method. */
export function methodResult(links: LinksBuilder, receiver: Ref, method: string, called: Ref): Ref {
  const result = RESULTS.get(method);
  if (!result || receiver < 0) return called;
  const item = contentOf(links, result[0], receiver);
  return ifWrapper(links, result[0], receiver, result[1] === "item" ? item : links.wrap(ITEMS, item), called);
}

function ifWrapper(links: LinksBuilder, tag: string, subject: Ref, value: Ref, otherwise: Ref): Ref {
  const term = links.termOf(subject);
  if (term?.[0] === "wrap") return term[1] === tag ? value : otherwise;
  return links.first(links.when(tag, subject, value), otherwise);
}

/** A union of values. Built-in alternatives say nothing of which symbol a member is, so they are dropped. */
export function union(links: LinksBuilder, left: Ref | undefined, right: Ref): Ref {
  if (left === undefined || left === EXTERNAL) return right;
  return right === EXTERNAL ? left : links.either(left, right);
}

function entries<Value>(names: string, value: Value): [string, Value][] {
  return names.split(" ").map((name) => [name, value]);
}
