import { EXTERNAL, type Ref, UNKNOWN, UNRESOLVED } from "@arch-index/model";
import type * as js from "oxc-parser";
import type { Span } from "../../../kit/source.js";
import { scanWords } from "../../../kit/words.js";
import { contentOf, ITEMS } from "../../../kit/wrappers.js";
import { visitExpression } from "../links/expressions.js";
import type { Linker } from "../links/linker.js";
import { bindPattern } from "../links/patterns.js";
import { visitBlock } from "../links/statements.js";
import { declareTypeParameters, visitType } from "../links/types.js";
import { VALUE } from "../spaces.js";
import { boundNames } from "../syntax.js";
import { parseFragment, parseTypeParameters } from "./fragment.js";
import { propKey } from "./names.js";

/** Records the uses in the pieces of code that a template holds, each in the scope of the elements around it. */
export class Template {
  /** Some of its code could not be read. */
  isPartial = false;
  /** Is told each name in a piece of code before the piece is read, and may declare it. */
  onName: ((name: string) => void) | undefined;
  readonly #text: string;
  readonly #extension: string;
  readonly #linker: Linker;
  readonly #prepare: ((code: string) => string) | undefined;
  readonly #open: string[] = [];

  constructor(text: string, extension: string, linker: Linker, prepare?: (code: string) => string) {
    this.#text = text;
    this.#extension = extension;
    this.#linker = linker;
    this.#prepare = prepare;
  }

  /** Opens the scope of an element or block. */
  enter(name: string): void {
    this.#open.push(name);
    this.#linker.enterScope();
  }

  /** Closes the scope of an element or block, and of whatever was left open inside it, as `<li>` may be. */
  leave(name: string): void {
    const at = this.#open.lastIndexOf(name);
    if (at !== -1) for (const _ of this.#open.splice(at)) this.#linker.leaveScope();
  }

  finish(): void {
    for (const _ of this.#open.splice(0)) this.#linker.leaveScope();
  }

  /** Reads an expression, or else statements, as an event handler may be. */
  expression(span: Span): Ref {
    const [statement] = this.#parse("(", span, "\n)") ?? [];
    if (statement?.type === "ExpressionStatement") return visitExpression(this.#linker, statement.expression);
    const statements = this.#parse("", span, "");
    if (statements) visitBlock(this.#linker, statements);
    else this.unreadable(span);
    return UNKNOWN;
  }

  /** What a loop over the expression gives. */
  itemOf(span: Span): Ref {
    return contentOf(this.#linker.links, ITEMS, this.expression(span));
  }

  /** Declares a list of parameters in the current scope. The first has `value`. */
  declare(span: Span, value: Ref = UNKNOWN): void {
    const [statement] = this.#parse("function _(", span, "\n){}") ?? [];
    if (statement?.type !== "FunctionDeclaration") {
      this.unreadable(span);
      return;
    }
    for (const [at, pattern] of statement.params.entries()) {
      const annotation = "typeAnnotation" in pattern ? pattern.typeAnnotation?.typeAnnotation : undefined;
      const type = annotation ? visitType(this.#linker, annotation) : at === 0 ? value : UNKNOWN;
      for (const { name } of boundNames(pattern)) this.#linker.declare(name, VALUE);
      bindPattern(this.#linker, pattern, type, {});
    }
  }

  /** Declares a list of type parameters in the current scope. */
  declareTypes(span: Span): void {
    const parameters = parseTypeParameters(this.#text, span);
    if (parameters) declareTypeParameters(this.#linker, parameters);
    else this.unreadable(span);
  }

  /** A name of the script, with any members after it, as in the tag `<ui.Button>`. */
  usePath(path: string, offset: number): Ref {
    const [head = "", ...members] = path.split(".");
    this.onName?.(head);
    const first = this.#linker.use(head, offset, VALUE);
    return members.reduce((owner, name) => this.#linker.links.useMember(owner, name, offset, VALUE), first);
  }

  useProp(component: Ref, name: string, offset: number): void {
    const { links } = this.#linker;
    if (component >= 0) links.use(links.first(links.member(component, propKey(name), VALUE), EXTERNAL), offset);
  }

  /** Any word of code that cannot be read is a possible use. */
  unreadable({ start, end }: Span): void {
    this.isPartial = true;
    const { links } = this.#linker;
    for (const { name, offset } of scanWords(this.#text.slice(start, end), start)) {
      links.useMember(links.member(UNRESOLVED, name, VALUE), name, offset, VALUE);
    }
  }

  #parse(before: string, { start, end }: Span, after: string): readonly js.Statement[] | undefined {
    const written = this.#text.slice(start, end);
    const code = before + (this.#prepare?.(written) ?? written) + after;
    return parseFragment(code, this.#extension, start - before.length, this.onName);
  }
}
