import { EXTERNAL, type Ref, UNKNOWN, UNRESOLVED } from "@arch-index/model";
import type { Span } from "../../../kit/source.js";
import { matchAt } from "../../../kit/text.js";
import { words } from "../../../kit/words.js";
import { contentOf, ITEMS } from "../../../kit/wrappers.js";
import { isCapitalized, isWordCode, plainName, skipAngles, skipSpace, skipWord } from "../syntax/characters.js";
import { type ClosureInputs, inputsOfCall } from "./closures.js";
import type { RustScope } from "./scope.js";
import { FIELD, MACRO, QUALIFIER, TYPE, VALUE } from "./spaces.js";
import { callMethod, callPath } from "./standard-calls.js";
import { FUTURE, MAYBE, PRELUDE } from "./standard-types.js";
import { partOf } from "./values.js";

const DECLARING = words("fn struct enum union trait type mod");
const KEYWORDS =
  words(`as async await box break const continue dyn else extern false for if impl in let loop match move mut pub ref
    return static true unsafe use where while yield _`);
/** The arguments of these macros are not code. */
const OPAQUE_MACROS = words("stringify cfg env option_env");
/** The arguments of these macros are code to be generated, whose names are resolved elsewhere. */
const QUOTING_MACROS = words("quote quote_spanned parse_quote");
const FORMAT_ARGUMENT = /\{\{|\{([A-Z][A-Z0-9_]*)[:}]/g;
const CLOSURE_HEAD = /\|[^|=;{}]{0,200}\|/y;
const ASSIGNED_NAME = /^[^\s=([{.,]*\s*=(?![=>])/;
const PATTERN_END = /\s*(?:if\b|=(?!=))/y;
const BINDING_END = /=(?![=>])|\bin\b|[;{]|$/;
const MAX_DEPTH = 100;
const MAX_PATTERN_LENGTH = 200;
const MAX_GENERICS_LENGTH = 400;

/** Links a macro call from its name on, and gives its value. */
export function linkMacroCall({ start, end }: Span, scope: RustScope): Ref {
  return new TokenLinker(scope, false, 0).link(start, end);
}

/** Links the rules of a macro. Most names in them are resolved where it is called, so they are only possible uses. */
export function linkMacroBody({ start, end }: Span, scope: RustScope): void {
  new TokenLinker(scope, true, 0).link(start, end);
}

/** Follows paths, calls and fields through tokens that have no grammar, and passes over the rest. */
class TokenLinker {
  readonly #text: string;
  readonly #isTemplate: boolean;
  readonly #depth: number;
  readonly #scope: RustScope;
  #at = 0;
  #to = 0;

  constructor(scope: RustScope, isTemplate: boolean, depth: number) {
    this.#scope = scope.nested();
    this.#text = scope.code.text;
    this.#isTemplate = isTemplate;
    this.#depth = depth;
  }

  /** Links the tokens, and returns the value of the first expression. Names before a `:` are fields of `struct`. */
  link(from: number, to: number, struct?: Ref, inputs?: ClosureInputs): Ref {
    const text = this.#text;
    let first: Ref | undefined;
    let followsValue = false;
    this.#to = to;
    for (this.#at = skipSpace(text, from); this.#at < to; this.#at = skipSpace(text, this.#at)) {
      const value = this.#operand(struct);
      if (value !== undefined) {
        const result = this.#postfix(value);
        first ??= result;
      } else if (text[this.#at] === "|" && !followsValue && this.#closureHead(first === undefined ? inputs : undefined))
        first ??= UNKNOWN;
      else this.#skipToken();
      followsValue = value !== undefined;
    }
    return first ?? UNKNOWN;
  }

  /** Reads an operand, if one starts here. */
  #operand(struct: Ref | undefined): Ref | undefined {
    const text = this.#text;
    const start = this.#at;
    if (this.#scope.code.brackets.end(start) > 0) {
      const value = this.#group();
      return text[start] === "(" && !text.slice(start, this.#at).includes(",") ? value : UNKNOWN;
    }
    if (text[start] === '"') return this.#string();
    const isVariable = text[start] === "$" || text[start] === "#";
    const nameStart = isVariable ? start + 1 : start;
    if (!isWordCode(text.charCodeAt(nameStart))) return undefined;
    const end = skipWord(text, nameStart);
    const word = text.slice(nameStart, end);
    if (!isVariable && (KEYWORDS.has(word) || DECLARING.has(word))) return undefined;
    this.#at = end;
    if (isVariable && word !== "crate") {
      if (text[end] === ":" && text[end + 1] !== ":") this.#at = skipWord(text, end + 1);
      return UNKNOWN;
    }
    if (text.charCodeAt(start) <= 0x39 && !isVariable) return EXTERNAL;
    if (text[end] === '"') return EXTERNAL;

    const next = skipSpace(text, end);
    const name = plainName(word);
    if (text[next] === ":" && text[next + 1] !== ":") {
      if (struct !== undefined) this.#scope.member(struct, name, FIELD, start);
      return UNKNOWN;
    }
    const isAssigned = text[next] === "=" && text[next + 1] !== "=" && text[next + 1] !== ">";
    return isAssigned && !isCapitalized(name) ? this.#assignment(name, next) : this.#path(name, start);
  }

  /** A named argument, or a binding as in `select!`. */
  #assignment(name: string, equals: number): Ref {
    this.#at = skipSpace(this.#text, equals + 1);
    const value = ASSIGNED_NAME.test(this.#peek()) ? undefined : this.#operand(undefined);
    const result = value === undefined ? UNKNOWN : this.#postfix(value);
    const isBranch = this.#text.startsWith("=>", skipSpace(this.#text, this.#at));
    if (isBranch) this.#scope.declare(name, contentOf(this.#scope.links, FUTURE, result), VALUE);
    return result;
  }

  #path(head: string, headStart: number): Ref {
    const text = this.#text;
    const scope = this.#scope;
    let name = head;
    let start = headStart;
    let ownerName = "";
    let owner: Ref | undefined = text.endsWith("::", headStart) && text[headStart - 3] === ">" ? UNKNOWN : undefined;
    for (;;) {
      if (text.startsWith("::<", this.#at)) this.#generics();
      if (!text.startsWith("::", this.#at) || !isWordCode(text.charCodeAt(this.#at + 2))) break;
      owner = this.#name(owner, name, QUALIFIER, start);
      ownerName = name;
      start = this.#at + 2;
      this.#at = skipWord(text, start);
      name = plainName(text.slice(start, this.#at));
    }
    const open = skipSpace(text, this.#at + 1);
    if (text[this.#at] === "!" && scope.code.brackets.end(open) > 0) {
      this.#name(owner, name, MACRO, start);
      this.#at = open;
      return this.#macroArguments(name);
    }
    const spaces = text.startsWith("::", this.#at) ? QUALIFIER : isCapitalized(name) ? TYPE | VALUE : VALUE;
    const ref = this.#name(owner, name, spaces, start);
    if (isCapitalized(name)) this.#declareIfPattern(skipSpace(text, this.#at));
    if (text[this.#at] === "(") {
      const argument = this.#group(undefined, inputsOfCall(scope.links, ref));
      return callPath(scope, { ref, name, ownerName, owner: owner ?? UNKNOWN }, argument);
    }
    const brace = skipSpace(text, this.#at);
    if (text[brace] !== "{" || !isCapitalized(name) || brace >= this.#to) return ref;
    this.#at = brace;
    this.#group(ref);
    return scope.links.instance(ref);
  }

  #name(owner: Ref | undefined, name: string, spaces: number, start: number): Ref {
    const scope = this.#scope;
    if (owner !== undefined) return scope.member(owner, name, spaces, start);
    if (name === "self" && spaces === VALUE) return scope.self;
    if (!this.#isTemplate || name === "crate" || spaces === MACRO) return scope.resolve(name, spaces, start);
    if (PRELUDE.has(name) || name === "std" || name === "core") return EXTERNAL;
    if (spaces === VALUE && this.#text[this.#at] !== "(") return UNKNOWN;
    return scope.member(UNRESOLVED, name, spaces, start);
  }

  #postfix(operand: Ref): Ref {
    const text = this.#text;
    const scope = this.#scope;
    const { links } = scope;
    let value = operand;
    for (let at = skipSpace(text, this.#at); at < this.#to; at = skipSpace(text, this.#at)) {
      if (text[at] === "?") {
        this.#at = at + 1;
        value = contentOf(links, MAYBE, value);
      } else if (text[at] === "[" && at === this.#at) {
        this.#group();
        value = contentOf(links, ITEMS, value);
      } else if (text[at] === "." && isWordCode(text.charCodeAt(at + 1))) {
        this.#at = skipWord(text, at + 1);
        const name = plainName(text.slice(at + 1, this.#at));
        if (text.startsWith("::<", this.#at)) this.#generics();
        if (name === "await") value = contentOf(links, FUTURE, value);
        else if (name.charCodeAt(0) <= 0x39) value = partOf(links, value, name);
        else if (text[this.#at] !== "(") value = scope.field(value, name, at);
        else value = callMethod(scope, value, name, at, (inputs) => this.#group(undefined, inputs));
      } else break;
    }
    return value;
  }

  #macroArguments(name: string): Ref {
    const { links, code } = this.#scope;
    if (OPAQUE_MACROS.has(name)) {
      this.#at = code.brackets.end(this.#at);
      return EXTERNAL;
    }
    const argument = this.#group(undefined, undefined, this.#isTemplate || QUOTING_MACROS.has(name));
    if (name === "vec") return links.wrap(ITEMS, argument);
    if (name === "ready" || name === "try") return contentOf(links, MAYBE, argument);
    if (name === "pin" || name === "dbg") return argument;
    return name === "format" ? EXTERNAL : UNKNOWN;
  }

  #group(struct?: Ref, inputs?: ClosureInputs, isTemplate = this.#isTemplate): Ref {
    const { brackets } = this.#scope.code;
    const open = this.#at;
    this.#at = Math.max(brackets.end(open), open + 1);
    if (this.#depth >= MAX_DEPTH || this.#at - open <= 2) return UNKNOWN;
    const inner = new TokenLinker(this.#scope, isTemplate, this.#depth + 1);
    return inner.link(open + 1, brackets.innerEnd(open), struct, inputs);
  }

  #generics(): void {
    const from = this.#at + "::".length;
    this.#at = skipAngles(this.#text, from, Math.min(this.#to, from + MAX_GENERICS_LENGTH));
    if (this.#depth < MAX_DEPTH) new TokenLinker(this.#scope, this.#isTemplate, this.#depth + 1).link(from, this.#at);
  }

  /** Of the names in a format string, only constants can be symbols. */
  #string(): Ref {
    const start = this.#at;
    this.#at = this.#text.indexOf('"', start + 1) + 1 || this.#to;
    const literal = this.#scope.code.source.text.slice(start, this.#at);
    if (this.#isTemplate || !literal.includes("{")) return EXTERNAL;
    for (const { 1: name, index } of literal.matchAll(FORMAT_ARGUMENT)) {
      if (name) this.#scope.resolve(name, VALUE, start + index);
    }
    return EXTERNAL;
  }

  #closureHead(inputs: ClosureInputs | undefined): boolean {
    const head = matchAt(CLOSURE_HEAD, this.#text, this.#at)?.[0];
    if (head === undefined) return false;
    this.#declare(head, inputs && /^\|&?\w+\|$/.test(head) ? inputs(0, 0) : UNKNOWN);
    const [from, end] = [this.#at + 1, this.#at + head.length];
    if (this.#depth < MAX_DEPTH) new TokenLinker(this.#scope, this.#isTemplate, this.#depth + 1).link(from, end - 1);
    this.#at = end;
    return true;
  }

  #skipToken(): void {
    const text = this.#text;
    const start = this.#at;
    const end = skipWord(text, start);
    const word = text.slice(start, end);
    if (text[start] === "'") this.#at = skipWord(text, start + 1);
    else if (text[start] === "#" && text[start + 1] === "[") this.#at = this.#scope.code.brackets.end(start + 1);
    else if (text[start] === "|" && text[start + 1] === "|") this.#at = start + 2;
    else if (DECLARING.has(word)) this.#at = skipWord(text, skipSpace(text, end));
    else this.#at = Math.max(end, start + 1);
    if (word !== "let" && word !== "for") return;
    const rest = this.#peek();
    this.#declare(rest.slice(0, rest.search(BINDING_END)), UNKNOWN);
  }

  /** The group after a variant's name is a pattern if a guard, an arm or a value follows. */
  #declareIfPattern(open: number): void {
    const end = this.#scope.code.brackets.end(open);
    const isPattern = end > 0 && end - open < MAX_PATTERN_LENGTH && matchAt(PATTERN_END, this.#text, end);
    if (isPattern) this.#declare(this.#text.slice(open, end), UNKNOWN);
  }

  /** Declares the variables of a pattern. */
  #declare(pattern: string, value: Ref): void {
    for (const [name] of pattern.matchAll(/(?<![\w:])[a-z_]\w*(?![\w(!]|::)/g)) this.#scope.declare(name, value, VALUE);
  }

  #peek(): string {
    return this.#text.slice(this.#at, Math.min(this.#to, this.#at + MAX_PATTERN_LENGTH));
  }
}
