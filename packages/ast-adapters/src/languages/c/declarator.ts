import { type Head, type Name, readHead } from "./head.js";
import type { Tokens } from "./tokens.js";
import { looksLikeMacro } from "./words.js";

/** What a head declares. */
export interface Declarator {
  readonly name: Name;
  /** The position of a function's `(`. */
  readonly parameters: number | undefined;
  /** Whether a type is written, or none is needed. Otherwise this is the call of a macro. */
  readonly isTyped: boolean;
}

const MAX_WRAPPERS = 8;

/** Picks the declared name from among the types and macros of a head. `className` is that of the enclosing class. */
export function findDeclarator(tokens: Tokens, head: Head, className: string, depth = 0): Declarator | undefined {
  const isTyped = ({ text, owner, typesBefore }: Name): boolean =>
    typesBefore > 0 || owner !== "" || text === className || /^(?:~|operator\b)/.test(text);
  const hasBody = tokens.text(head.to) === "{";

  let best: Declarator | undefined;
  let bestScore = -1;
  for (const [position, name] of head.names.entries()) {
    if (tokens.text(name.to) !== "(" || name.to === head.wrapped) continue;
    const before = head.names[position - 1];
    const isMacro = looksLikeMacro(name.text) && name.text !== className && name.owner === "";
    const followsName = isMacro && before?.to === name.from && before.typesBefore > 0 && !looksLikeMacro(before.text);
    // `int f OF((int a))` wraps its parameters, and `int x GUARDED_BY(lock)` is no function.
    if (followsName && tokens.text(name.to + 1) === "(")
      return { name: before, parameters: name.to + 1, isTyped: true };
    if (followsName && before.plainTypesBefore > 0 && !hasBody && !best)
      return { name: before, parameters: undefined, isTyped: true };
    // In `int PRIVATE(size) = 1`, the macro only adds a prefix to a variable's name.
    const hasValue = tokens.next(name.to) === head.to && tokens.text(head.to) === "=";
    if (isMacro && hasValue && !(tokens.isCpp && /^(?:0|default|delete)$/.test(tokens.text(head.to + 1)))) {
      const inner = readHead(tokens, name.to + 1, head.to - 1).names;
      if (inner.length === 1 && inner[0]) return { name: inner[0], parameters: undefined, isTyped: isTyped(name) };
    }
    if (holdsValues(tokens, name.to) && !(hasBody && name === head.names.at(-1))) continue;
    const score = (isMacro ? 0 : 2) + (isTyped(name) ? 1 : 0) + (name.text === className ? 1 : 0);
    if (score > bestScore) [best, bestScore] = [{ name, parameters: name.to, isTyped: isTyped(name) }, score];
  }

  if (head.wrapped !== undefined && depth < MAX_WRAPPERS && !(best && bestScore >= 2 && best.name.to < head.wrapped)) {
    const after = tokens.next(head.wrapped);
    // In `METHOD(type, name)(…)`, the name comes last.
    const comma = tokens.find(head.wrapped + 1, after, ",");
    const open = comma < after ? comma : head.wrapped;
    const inner = findDeclarator(tokens, readHead(tokens, open + 1, after - 1), "", depth + 1);
    const isPointer = /[*&^]/.test(tokens.slice(open, inner?.name.from ?? 0)) || tokens.text(after) !== "(";
    if (inner)
      return { name: inner.name, parameters: inner.parameters ?? (isPointer ? undefined : after), isTyped: true };
  }

  const last =
    head.names.findLast(({ text, plainTypesBefore }) => !(looksLikeMacro(text) && plainTypesBefore > 1)) ??
    head.names.at(-1);
  // In `ALIGNED(8) int x` and `LIST(item) x`, the only parentheses are a macro's.
  if (best && (bestScore >= 2 || hasBody || !last || last.at <= best.name.at || looksLikeMacro(last.text))) {
    if (best.isTyped || !last || last === best.name || hasBody) return best;
  }
  return last && { name: last, parameters: undefined, isTyped: last.typesBefore > 0 };
}

/** The name in `COMMAND(name) { … }`, where a macro writes the head of a function. */
export function generatedName(tokens: Tokens, head: Head, declarator: Declarator | undefined): Name | undefined {
  const open = declarator?.parameters;
  if (open === undefined || !declarator || declarator.isTyped || !looksLikeMacro(declarator.name.text))
    return undefined;
  return head.to === open + 3 && tokens.text(head.to) === "{"
    ? readHead(tokens, open + 1, open + 2).names[0]
    : undefined;
}

/** Whether the parentheses hold arguments, as in `Size size(1, 2)`, and so no parameters. */
function holdsValues(tokens: Tokens, open: number): boolean {
  return (
    /^(?:[\d"&*({-]|true$|false$|nullptr$|NULL$)/.test(tokens.text(open + 1)) ||
    (tokens.isCpp && tokens.text(open + 1) === "new")
  );
}
