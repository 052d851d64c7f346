import { type Ref, type SymbolFact, UNKNOWN } from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Source } from "../../kit/source.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { requestOf } from "./requires.js";
import { SpelledNames } from "./spelled-names.js";
import { isSum, type Word, wordsOf } from "./strings.js";
import type { SymbolCollector } from "./symbols.js";
import { argumentsOf, constantPath, fullName, literalOf, methodName, SPACE } from "./syntax.js";
import { isView } from "./templates.js";

interface Context {
  /** The full names of the enclosing classes and modules, innermost first. */
  readonly nesting: readonly string[];
  /** The position of the innermost of those. */
  readonly owner: number | undefined;
  /** The class whose base is being named, which it cannot be itself, as in `class Config < Config`. */
  readonly undeclared?: string;
  /** `undefined` at the top of the file. */
  readonly self: Ref | undefined;
  /** What `self` is in a method defined here. */
  readonly instance: Ref | undefined;
  readonly method?: string;
  readonly locals: Set<string>;
}

/** The nodes whose plain identifiers are new local variables. */
const BINDERS = /(?:_parameters?|_pattern|^exception_variable|left_assignment(?:_list)?|^rest_assignment)$/;
const OPERATOR = /^(?:[-+*/%&|^]|\*\*|<<|>>|[<>]=?|<=>|===?|=~|![=~])$/;

/** Records the constants, methods and files that a file uses. */
export class UseCollector {
  readonly #source: Source;
  readonly #links: LinksBuilder;
  readonly #spelled: SpelledNames;
  readonly #positions: SymbolCollector["positions"];
  readonly #defined: readonly SymbolFact[];
  readonly #bases = new Map<number, Ref[]>();
  /** The next heredoc is given to `class_eval` or its like. */
  #awaitsCode = false;
  /** The strings that are given to one of those. */
  readonly #code = new Set<SyntaxNode>();

  constructor(source: Source, links: LinksBuilder, symbols: SymbolCollector, defined: readonly SymbolFact[]) {
    this.#source = source;
    this.#links = links;
    this.#spelled = new SpelledNames(source, links);
    this.#positions = symbols.positions;
    this.#defined = defined;
  }

  /** `words` stand in code that was not parsed. */
  collect(root: SyntaxNode, words: readonly Word[]): void {
    this.#spelled.words(words);
    // A view runs in an object that the framework makes, with any helper mixed in.
    const self = isView(this.#source) ? UNKNOWN : undefined;
    this.#visit(root, { nesting: [], owner: undefined, self, instance: undefined, locals: new Set() });
    for (const [position, bases] of this.#bases) this.#links.describe(position, { bases });
  }

  /** Returns the node's value. */
  #visit(node: SyntaxNode | undefined, context: Context): Ref {
    if (!node?.named) return UNKNOWN;
    if (this.#positions.has(node)) return UNKNOWN;
    switch (node.type) {
      case "self":
        return context.self ?? UNKNOWN;
      case "constant":
      case "scope_resolution":
        return this.#constant(node, context);
      case "identifier":
      case "hash_key_symbol":
        if (context.locals.has(this.#source.slice(node))) return UNKNOWN;
        return this.#send(context.self, this.#source.slice(node), node);
      case "call":
        return this.#call(node, context, "");
      case "super":
        if (context.method) this.#send(this.#links.super(context.self ?? UNKNOWN), context.method, node);
        return UNKNOWN;
      case "simple_symbol":
      case "bare_symbol":
      case "delimited_symbol":
        this.#symbol(node);
        this.#spelled.attribute(node);
        this.#spelled.built(node);
        break;
      case "string":
      case "bare_string":
        this.#spelled.words(wordsOf(node, this.#source, this.#code.has(node)));
        this.#spelled.attribute(node);
        this.#spelled.built(node);
        break;
      case "heredoc_body":
        this.#spelled.words(wordsOf(node, this.#source, this.#awaitsCode));
        this.#awaitsCode = false;
        break;
      case "alias": {
        const old = node.get("alias");
        if (old) this.#send(context.instance, literalOf(old, this.#source) ?? this.#source.slice(old), old);
        return UNKNOWN;
      }
      case "class":
      case "module":
        this.#type(node, context);
        return UNKNOWN;
      case "singleton_class":
        this.#children(node, { ...context, self: UNKNOWN, instance: this.#visit(node.get("value"), context) }, "value");
        return UNKNOWN;
      case "method":
      case "singleton_method": {
        const [name, object] = [node.get("name"), node.get("object")];
        const self = object ? this.#visit(object, context) : context.instance;
        const method = name && this.#source.slice(name);
        this.#children(node, { ...context, self, instance: UNKNOWN, method, locals: new Set() }, "object");
        return UNKNOWN;
      }
      case "block":
      case "do_block":
      case "lambda": {
        // Outside a method, a block is mostly a DSL's, and runs with another `self`.
        const self = context.method ? context.self : UNKNOWN;
        this.#children(node, { ...context, self, instance: UNKNOWN, locals: new Set(context.locals) });
        return UNKNOWN;
      }
      case "assignment":
      case "operator_assignment":
        this.#assignment(node, context);
        return UNKNOWN;
      case "pair": {
        const [key, value] = [node.get("key"), node.get("value")];
        if (key?.type !== "hash_key_symbol") break;
        this.#spelled.attribute(key, this.#source.slice(key));
        this.#visit(value ?? key, context);
        return UNKNOWN;
      }
      case "element_reference":
        this.#send(UNKNOWN, node.field === "left" ? "[]=" : "[]", node);
        break;
      case "binary": {
        const operator = node.get("operator");
        if (operator && OPERATOR.test(operator.type)) this.#send(UNKNOWN, operator.type, operator);
        if (isSum(node)) this.#spelled.built(node);
        break;
      }
      case "unary": {
        const operator = node.get("operator");
        if (operator && /^[-+~!]$/.test(operator.type)) this.#send(UNKNOWN, operator.type.replace(/[-+]/, "$&@"), node);
        break;
      }
    }
    this.#children(node, context);
    return UNKNOWN;
  }

  #children(node: SyntaxNode, context: Context, exceptField = ""): void {
    const binds = node.children.length > 0 && BINDERS.test(node.type);
    for (const child of node.children) {
      if (child.field === exceptField) continue;
      const isName = child.type === "identifier" || child.type === "hash_key_symbol";
      if (isName && (child.field === "pattern" || (binds && child.field !== "value"))) {
        context.locals.add(this.#source.slice(child));
      } else if (binds && child.type === "call" && !child.field) this.#call(child, context, "=");
      else this.#visit(child, context);
    }
  }

  #assignment(node: SyntaxNode, context: Context): void {
    const [left, right] = [node.get("left"), node.get("right")];
    if (left?.type === "identifier") context.locals.add(this.#source.slice(left));
    else if (left?.type === "call") this.#call(left, context, "=");
    else this.#visit(left, context);
    // `a.b += 1` also reads `b`, and calls `+`.
    const operator = node.get("operator");
    if (left && operator) {
      if (left.type === "element_reference") this.#send(UNKNOWN, "[]", left);
      if (left.type === "call")
        this.#links.possibleUse(methodName(left, this.#source), left.get("method")?.start ?? left.start, SPACE.method);
      if (OPERATOR.test(operator.type.slice(0, -1))) this.#send(UNKNOWN, operator.type.slice(0, -1), operator);
    }
    this.#visit(right, context);
  }

  #type(node: SyntaxNode, context: Context): void {
    const path = node.get("name");
    this.#visit(path, context);
    const owner = path && this.#positions.get(path.get("name") ?? path);
    const key = fullName(context.nesting[0] ?? "", constantPath(path, this.#source) ?? "");
    const superclass = node.get("superclass")?.children.at(-1);
    this.#visit(superclass, { ...context, undeclared: key });
    this.#inherit(owner, superclass, { ...context, undeclared: key });
    const self = owner === undefined ? UNKNOWN : this.#links.symbol(owner);
    // A module's methods run in whichever class includes it, where any other module may replace them.
    const instance = node.type === "class" ? this.#links.instance(self) : UNKNOWN;
    const inner = { nesting: [key, ...context.nesting], owner, self, instance, locals: new Set<string>() };
    for (const child of node.children) if (child !== path && child.field !== "superclass") this.#visit(child, inner);
  }

  #inherit(owner: number | undefined, base: SyntaxNode | undefined, context: Context): void {
    const path = constantPath(base, this.#source);
    if (owner === undefined || path === undefined) return;
    const parts = keysOf(path, context).map((key) => this.#links.parts(key, SPACE.constant));
    this.#bases.set(owner, [this.#links.firstOf(parts), ...(this.#bases.get(owner) ?? [])]);
  }

  #constant(node: SyntaxNode, context: Context): Ref {
    const links = this.#links;
    const [scope, nameNode] = [node.get("scope"), node.get("name") ?? node];
    const owner = scope && this.#visit(scope, context);
    if (this.#positions.has(nameNode)) return UNKNOWN;
    const name = this.#source.slice(nameNode);
    const path = constantPath(node, this.#source);
    const places = path ? keysOf(path, context).map((key) => links.qualified(key, name, SPACE.constant)) : [];
    if (owner !== undefined) places.push(links.member(owner, name, SPACE.constant));
    else if (path === name && context.owner !== undefined) {
      // What the class inherits comes after the enclosing scopes, and before the top level.
      const outer = links.symbol(context.owner);
      const isUndeclared = context.undeclared === fullName(context.nesting[0] ?? "", name);
      places.splice(-1, 0, links.member(isUndeclared ? links.super(outer) : outer, name, SPACE.constant));
    }
    const constant = links.firstOf(places);
    links.use(constant, nameNode.start);
    return constant;
  }

  #call(node: SyntaxNode, context: Context, suffix: "" | "="): Ref {
    const [receiverNode, method] = [node.get("receiver"), node.get("method") ?? node];
    const receiver = receiverNode ? this.#visit(receiverNode, context) : context.self;
    const name = methodName(node, this.#source);
    if (method.type === "super") this.#visit(method, context);
    const result = method.type === "super" ? UNKNOWN : this.#send(receiver, name + suffix, method);

    const [first] = argumentsOf(node);
    const request = requestOf(node, name, this.#source);
    if (request) this.#links.import(this.#links.module(request));
    if (name === "include" && !receiverNode && !context.method && context.self !== UNKNOWN) {
      for (const base of argumentsOf(node).reverse()) this.#inherit(context.owner, base, context);
    }
    if (name === "extend" && /\bConcern$/.test(constantPath(first, this.#source) ?? "")) this.#concern(node, context);
    this.#awaitsCode ||= name.endsWith("eval") && first?.type === "heredoc_beginning";
    if (name.endsWith("eval") && first?.type === "string") this.#code.add(first);
    this.#visit(node.get("arguments"), context);
    this.#visit(node.get("block"), /_(?:eval|exec)$/.test(name) ? { ...context, self: UNKNOWN } : context);
    return result;
  }

  /** A Rails concern gives its `ClassMethods` to each class that includes it. */
  #concern(at: SyntaxNode, { nesting }: Context): void {
    const name = "ClassMethods";
    const key = fullName(nesting[0] ?? "", name);
    if (this.#defined.some(({ qualifiedName }) => qualifiedName === key))
      this.#links.use(this.#links.qualified(key, name, SPACE.constant), at.start);
  }

  /** A symbol may name a method, as in `send(:pay)`, `before_save :check` and `map(&:total)`, or a constant. */
  #symbol(node: SyntaxNode): void {
    const name = literalOf(node, this.#source);
    if (name && /^[A-Z]/.test(name)) this.#links.possibleUse(name, node.start);
    else if (name) this.#send(UNKNOWN, name, node);
  }

  /** Returns the result, which is known only for `new`. */
  #send(receiver: Ref | undefined, name: string, at: SyntaxNode): Ref {
    const links = this.#links;
    links.use(
      receiver === undefined ? links.global(name, SPACE.method) : links.member(receiver, name, SPACE.method),
      at.start,
    );
    this.#spelled.writer(name, at.start);
    if (name !== "new") return UNKNOWN;
    const instance = links.instance(receiver ?? UNKNOWN);
    this.#send(instance, "initialize", at);
    return instance;
  }
}

/** The full names that a constant may have, in the order in which Ruby tries them. */
function keysOf(path: string, context: Context): string[] {
  const owners = path.startsWith("::") ? [""] : [...context.nesting, ""];
  return owners.map((owner) => fullName(owner, path)).filter((key) => key !== context.undeclared);
}
