import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import { queryExtractor } from "../../kit/query/extract.js";
import type { Match } from "../../kit/query/matches.js";
import { SPACE } from "../../kit/query/rules.js";
import type { Hooks } from "../../kit/query/walker.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { Definitions, fullName } from "./definitions.js";
import { ruby } from "./index.js";
import { REWRITES } from "./rewrites.js";
import { codeOf, isView, unparsedLines } from "./templates.js";

const MAGIC_COMMENTS = /^(?:#(?:!| *-\*-| *(?:frozen_string_literal|(?:en)?coding|typed|rubocop):).*\n+)*/;
/** `pay`, `total=`, `Shop::Cart`, `Cart.empty`, and a route's `shop/carts#show`. */
const NAME = /^(?:(?:\w*::)*([A-Z]\w*)(?:\.(\w+[?!]?))?|(?:[\w/]*#)?([a-z_]\w*[?!=]?))$/;
const EXPANDED_PATH = /\bexpand_path[\s(]+(["'])([^"'#]+)\1,\s*(__FILE__|__dir__)\)?$/;

/** What Ruby's calls, constants and strings may mean. */
class RubyWalker extends Definitions {
  /** The last string or heredoc that was given to `class_eval` or its like. */
  #evaluated: SyntaxNode | undefined;
  /** What `initialize` gives each instance variable that nothing else in the file sets, by its object and name. */
  readonly #fields = new Map<string, Ref>();

  override readonly hooks: Hooks = {
    assign: ({ node, name }) => {
      const [{ method, self = UNKNOWN }, field, value] = [this.context, this.nameOf(name), node.get("right")];
      if (method !== "initialize" || self === UNKNOWN || !value) return;
      const write = new RegExp(
        `${field}\\b[\\w@ ,|&+-]*=(?![=~>])|(?:attr_(?:accessor|writer)|instance_variable_set).*${field.slice(1)}\\b`,
        "g",
      );
      if (this.source.text.match(write)?.length === 1) this.#fields.set(`${self} ${field}`, this.visit(value));
    },
    field: ({ node }) => this.#fields.get(`${this.context.self} ${this.nameOf(node)}`) ?? UNKNOWN,
    file: () => {
      for (const line of unparsedLines(this.source)) this.#code(line[0], line.index);
      // A view runs in an object that the framework makes, with any helper mixed in.
      if (isView(this.source)) this.enter({ self: UNKNOWN });
    },
    singleton: ({ name }) => {
      const isDynamic = this.context.isDynamic || name.type !== "self";
      this.enter({ instance: this.visit(name), self: UNKNOWN, isStatic: true, isDynamic, visibility: "public" });
    },
    block: ({ node }) => {
      // Outside a method, a block is mostly a DSL's, and runs with another `self`.
      const { method, self, modified } = this.context;
      this.enter({ self: method ? self : UNKNOWN, instance: UNKNOWN, isDynamic: node !== modified });
    },
    evaluated: () => this.enter({ self: UNKNOWN }),
    section: ({ node }) => {
      this.context.visibility = this.nameOf(node);
    },
    visibility: ({ node, name }) =>
      this.enter({ visibility: this.nameOf(name), modifier: node, modified: node.get("arguments") }),
    include: ({ node }) => {
      const { method, self, owners } = this.context;
      if (method || self === UNKNOWN) return;
      for (const base of codeChildren(node.get("arguments")).reverse()) this.inherit(owners[0], base);
    },
    // A Rails concern gives its `ClassMethods` to each class that includes it.
    concern: ({ node }) => {
      const key = fullName(this.context.nesting?.[0] ?? "", "ClassMethods");
      this.links.use(this.links.first(this.links.qualified(key, "ClassMethods", SPACE.type), EXTERNAL), node.start);
    },
    operator: ({ name }) => this.possible(name.type.slice(0, -1), name.start),
    code: ({ node }) => {
      this.#evaluated = node;
    },
    // Code that is written as text is often evaluated far from where it stands, and gives itself away by an `end`.
    text: ({ node }) => {
      const parts = node.children.filter(({ type }) => type.endsWith("_content"));
      const isHeredoc = node.type === "heredoc_body" && this.#evaluated?.type === "heredoc_beginning";
      if (isHeredoc) this.#evaluated = node;
      if (this.#evaluated !== node && !parts.some((part) => /\n[ \t]*end$/m.test(this.source.slice(part)))) return;
      for (const part of parts) this.#code(this.source.slice(part), part.start);
    },
  };

  protected override resolve(name: string, receiver: Ref | undefined, match: Match): Ref {
    const [{ links }, { self, method, instance }, at] = [this, this.context, match.name];
    if (match.rule.space === SPACE.type) return this.#constant(name, receiver, match);
    if (at.type !== "super") return this.#send(receiver ?? (at.field === "alias" ? instance : self), name, at.start);
    return method ? this.#send(links.super(self ?? UNKNOWN), method, at.start) : UNKNOWN;
  }

  protected override requestOf(path: SyntaxNode, match: Match): string | undefined {
    const [, , beside, base] = EXPANDED_PATH.exec(this.source.slice(path)) ?? [];
    const request =
      path.type !== "call" ? super.requestOf(path, match) : base && `.${base === "__FILE__" ? "file/" : ""}${beside}`;
    return request && !/\.(?:rb|rake)$/.test(request) ? `${request}.rb` : request;
  }

  /** A symbol or string may name a method, as in `send(:pay)`, a writer, as in `permit(:title)`, or a constant. */
  protected override spell(text: string, node: SyntaxNode): void {
    const names = node.type.endsWith("symbol") ? [text] : node === this.#evaluated ? [] : NAME.exec(text)?.slice(1);
    for (const name of names ?? []) if (name) this.#send(UNKNOWN, name, node.start, SPACE.type | SPACE.method);
    if (/^[a-z_]\w*$/.test(text)) this.possible(`${text}=`, node.start);
  }

  /** Every word of code that is not parsed. */
  #code(code: string, offset: number): void {
    for (const { 1: name = "", 2: sets, index } of code.matchAll(/(\w+[?!]?)( ?=(?![=~>]))?/g)) {
      for (const it of sets ? [name, `${name}=`] : [name])
        this.#send(UNKNOWN, it, offset + index, SPACE.type | SPACE.method);
    }
  }

  #constant(name: string, receiver: Ref | undefined, { node, name: at }: Match): Ref {
    const [{ links }, { owners, nesting, undeclared }] = [this, this.context];
    const places = this.keysOf(node).map((key) => links.qualified(key, name, SPACE.type));
    if (receiver !== undefined) places.push(links.member(receiver, name, SPACE.type));
    else if (node === at && owners[0] !== undefined) {
      // What the class inherits comes after the enclosing scopes, and before the top level.
      const outer = links.symbol(owners[0]);
      const isUndeclared = undeclared === fullName(nesting?.[0] ?? "", name);
      places.splice(-1, 0, links.member(isUndeclared ? links.super(outer) : outer, name, SPACE.type));
    }
    const constant = links.firstOf(places);
    links.use(constant, at.start);
    return constant;
  }

  /** Returns the result, which is known only for `new`. */
  #send(receiver: Ref | undefined, name: string, offset: number, space: number = SPACE.method): Ref {
    const { links } = this;
    links.use(receiver === undefined ? links.global(name, space) : links.member(receiver, name, space), offset);
    // An attribute's symbol is named without the `=` of its writer.
    if (/\w=$/.test(name)) this.possible(name.slice(0, -1), offset, SPACE.field);
    if (name !== "new") return UNKNOWN;
    const instance = links.instance(receiver ?? UNKNOWN);
    this.#send(instance, "initialize", offset);
    return instance;
  }
}

export const extract = queryExtractor({
  language: ruby,
  walker: RubyWalker,
  rewrites: REWRITES,
  codeOf,
  preamble: MAGIC_COMMENTS,
});
