import { FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import { append } from "../../kit/collections.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { contentOf, ITEMS, ifWrapper } from "../../kit/wrappers.js";
import { endOfValue } from "./extents.js";
import { templateName } from "./locals.js";
import type { Tokens } from "./tokens.js";
import { POINTER, type Types } from "./types.js";

/** An expression without operators between its parts, such as `a->b().c`. `from` is its first token. */
interface Operand {
  readonly value: Ref;
  readonly from: number;
}

interface Variable {
  /** The token of its name, and the one at which it goes out of scope. */
  readonly at: number;
  readonly until: number;
  /** Unset until it is first needed, which is after its initializer has been read. */
  value: Ref | undefined;
}

const NO_OPERAND: Operand = { value: UNKNOWN, from: -1 };
const MAX_DEPTH = 20;
const MAX_VALUE_TOKENS = 400;

/** Works out the values of receivers. It is told each name in source order, and reads an expression from its end. */
export class Values {
  readonly types: Types;
  readonly #links: LinksBuilder;
  readonly #tokens: Tokens;
  /** The operand that ends at each name. */
  readonly #operands = new Map<number, Operand>();
  /** The variables of each name, innermost last. */
  readonly #variables = new Map<string, Variable[]>();

  constructor(links: LinksBuilder, tokens: Tokens, types: Types) {
    this.#links = links;
    this.#tokens = tokens;
    this.types = types;
  }

  /** What is not certainly a declaration has no known type, unless it is `Size size(…)`. */
  declare(at: number, until: number, isCertain: boolean): void {
    const isTyped = isCertain || this.#tokens.text(at + 1) === "(";
    append(this.#variables, this.#tokens.text(at), { at, until, value: isTyped ? undefined : UNKNOWN });
  }

  noteVariable(at: number): void {
    const variables = this.#variables.get(this.#tokens.text(at)) ?? [];
    while ((variables.at(-1)?.until ?? at + 1) <= at) variables.pop();
    const variable = variables.at(-1);
    if (!variable) return;
    variable.value ??= this.#valueOfVariable(variable.at);
    this.#operands.set(at, { value: variable.value, from: at });
  }

  /** A name that has been looked up, which may be that of a type. */
  noteName(at: number, value: Ref): void {
    this.types.noteName(at, value);
    this.#operands.set(at, { value, from: this.#startOfPath(at) });
  }

  noteThis(at: number, type: Ref): void {
    this.#operands.set(at, { value: this.types.pointerTo(this.#links.instance(type)), from: at });
  }

  /** The name at `at` follows the `.` or `->` at `access`. `use` records it as a member of the given value. */
  noteMember(at: number, access: number, use: (owner: Ref) => Ref): void {
    const [tokens, links] = [this.#tokens, this.#links];
    // In `a->Base::f()`, the name is a class.
    const receiver = tokens.text(at + 1) === "::" ? NO_OPERAND : this.#operandBefore(access, 0);
    const owner = tokens.text(access) === "->" ? contentOf(links, POINTER, receiver.value) : receiver.value;
    const member = use(owner);
    // A member of an outside type, such as `first`, can hold one of the project's values.
    let value = owner < 0 ? UNKNOWN : links.first(links.known(member), UNKNOWN);
    const returning = (result: Ref): Ref => links.wrap(FUNCTION_WRAPPER, result);
    if (tokens.text(at) === "get") value = ifWrapper(links, POINTER, owner, value, () => returning(owner));
    else if (/^(?:at|front|back)$/.test(tokens.text(at))) value = ifWrapper(links, ITEMS, owner, value, returning);
    this.#operands.set(at, { value, from: receiver.from });
  }

  #valueOfVariable(at: number): Ref {
    const tokens = this.#tokens;
    let type = at - 1;
    while (/^(?:[*&]|const)$/.test(tokens.text(type))) type--;
    if (tokens.text(type) !== "auto") return this.types.ofDeclared(at);
    const [from, limit] = [at + 2, Math.min(at + MAX_VALUE_TOKENS, tokens.length)];
    const end = tokens.find(from, limit, ")", ";");
    if (tokens.text(at + 1) === ":") return this.#itemOf(this.#expression(from, end, 0));
    return tokens.text(at + 1) === "=" ? this.#expression(from, endOfValue(tokens, from, end), 0) : UNKNOWN;
  }

  /** The value of exactly these tokens. */
  #expression(from: number, to: number, depth: number): Ref {
    const [tokens, links] = [this.#tokens, this.#links];
    const first = tokens.keyword(from);
    const isCast = first === "(" && tokens.next(from) < to && tokens.text(tokens.next(from) - 2) === "*";
    const operand = this.#operandBefore(to, depth + 1);
    if (operand.from === from) return operand.value;
    if (isCast) return operand.from === tokens.next(from) ? this.types.before(operand.from - 1) : UNKNOWN;
    if (operand.from !== from + 1) return UNKNOWN;
    if (first === "*") return contentOf(links, POINTER, operand.value);
    if (first === "&") return this.types.pointerTo(operand.value);
    return first === "new" ? this.types.pointerTo(links.instance(operand.value)) : UNKNOWN;
  }

  #operandBefore(after: number, depth: number): Operand {
    const tokens = this.#tokens;
    const open = tokens.opener(after - 1);
    if (open === undefined) return this.#operands.get(after - 1) ?? NO_OPERAND;
    if (depth > MAX_DEPTH) return NO_OPERAND;
    if (tokens.text(open) === "[") {
      const { value, from } = this.#operandBefore(open, depth + 1);
      return { value: this.#itemOf(value), from };
    }
    const callee = tokens.text(open - 1) === ">" ? templateName(tokens, open - 1) : open - 1;
    if (callee === undefined || /^[)\]}]$/.test(tokens.text(callee))) return NO_OPERAND;
    if (tokens.isName(callee)) return this.#call(callee, open);
    return tokens.text(open) === "(" ? { value: this.#expression(open + 1, after - 1, depth), from: open } : NO_OPERAND;
  }

  #call(callee: number, open: number): Operand {
    const name = callee < open - 1 ? this.#tokens.text(callee) : "";
    const from = this.#startOfPath(callee);
    if (/^(?:static|dynamic|const|reinterpret)_cast$/.test(name)) return { value: this.types.before(open - 1), from };
    if (/^make_(?:unique|shared)$/.test(name))
      return { value: this.types.pointerTo(this.types.before(open - 1)), from };
    const operand = this.#operands.get(callee) ?? NO_OPERAND;
    return { value: this.#links.call(operand.value), from: operand.from };
  }

  #itemOf(value: Ref): Ref {
    return ifWrapper(this.#links, ITEMS, value, contentOf(this.#links, POINTER, value));
  }

  #startOfPath(at: number): number {
    const tokens = this.#tokens;
    const isQualified = tokens.text(at - 1) === "::" && tokens.isName(at - 2);
    return isQualified ? (this.#operands.get(at - 2)?.from ?? at - 2) : at;
  }
}
