/* A closure's parameters have the types that the function which takes it declares, as in `F: Fn(&Item)`. */
import { FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../../kit/links-builder.js";
import { words } from "../../../kit/words.js";
import { contentOf, ITEMS, ifWrapper } from "../../../kit/wrappers.js";
import { FIELD } from "./spaces.js";
import { MAYBE, THREAD_LOCAL } from "./standard-types.js";
import { alternativesOf } from "./values.js";

/** The value of each parameter of a closure that is passed as the given argument, both counted from 0. */
export type ClosureInputs = (argument: number, parameter: number) => Ref;

const MAX_INPUTS = 4;
const TAKE_ELEMENT =
  words(`map and_then filter filter_map flat_map find find_map any all for_each position inspect retain is_some_and
    is_none_or is_ok_and map_or take_while skip_while sort_by sort_by_key min_by_key max_by_key`);

export function functionValue(links: LinksBuilder, inputs: readonly Ref[], output: Ref): Ref {
  let value = links.wrap(FUNCTION_WRAPPER, output);
  for (const [at, input] of inputs.slice(0, MAX_INPUTS).entries()) {
    if (input >= 0) value = links.either(value, links.wrap(inputTag(at), input));
  }
  return value;
}

/** If `value` describes a closure, lets callers of the function at `position` find it. `self` is not counted. */
export function bindClosureParameter(links: LinksBuilder, position: number, argument: number, value: Ref): void {
  if (links.termOf(value)?.[0] !== "either") return;
  const isClosure = alternativesOf(links, value).some((it) => links.termOf(it)?.[1] === FUNCTION_WRAPPER);
  if (isClosure) links.bind(position, argumentName(argument), value);
}

export function inputsOfCall(links: LinksBuilder, callee: Ref): ClosureInputs {
  return (argument, parameter) =>
    callee < 0 ? UNKNOWN : links.unwrap(inputTag(parameter), links.member(callee, argumentName(argument), FIELD));
}

export function inputsOfMethod(links: LinksBuilder, receiver: Ref, method: Ref, name: string): ClosureInputs {
  return (argument, parameter) => {
    if (receiver < 0) return UNKNOWN;
    let input = inputsOfCall(links, method)(argument, parameter);
    if (name === "with") return ifWrapper(links, THREAD_LOCAL, receiver, input);
    if (name === "fold" && parameter === 1) return contentOf(links, ITEMS, receiver);
    for (const tag of TAKE_ELEMENT.has(name) ? [MAYBE, ITEMS] : []) {
      input = ifWrapper(links, tag, receiver, input);
    }
    return input;
  };
}

function inputTag(parameter: number): string {
  return `input ${parameter}`;
}

function argumentName(argument: number): string {
  return `argument ${argument}`;
}
