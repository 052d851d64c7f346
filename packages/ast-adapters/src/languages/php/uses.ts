import { ALL_SPACES, type Ref, UNKNOWN } from "@arch-index/model";
import { builtName } from "../../kit/built-names.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { namesInTemplate } from "./blade.js";
import { requestOf } from "./includes.js";
import { Names } from "./names.js";
import { isJoin, lastPart, literalOf, partsOf, SPACE, variableName } from "./syntax.js";
import { countWrites } from "./variables.js";

interface Context {
  /** The enclosing class. */
  readonly self: Ref;
  readonly writes: ReadonlyMap<string, number>;
  readonly variables: Map<string, Ref>;
}

const NAMES = new Set(["name", "qualified_name", "relative_name"]);
const BASE_LISTS = new Set(["base_clause", "class_interface_clause", "use_declaration"]);
/** A string that may name a function, a class or a member: `strlen`, `App\Cart`, `Cart::add`, `::add`, `Cart@add`, `this:add`. */
const CALLABLE = /^([a-z_\\][\w\\]*)?(?:(?:::?|@)(\w+))?$/i;

/** Records the names and files that a file uses. */
export class UseCollector {
  readonly #source: Source;
  readonly #links: LinksBuilder;
  readonly #positions: ReadonlyMap<SyntaxNode, number>;
  /** The operands of `.`, which are read as parts of the whole. */
  readonly #joined = new Set<SyntaxNode>();
  #names: Names;

  constructor(source: Source, links: LinksBuilder, positions: ReadonlyMap<SyntaxNode, number>) {
    this.#source = source;
    this.#links = links;
    this.#positions = positions;
    this.#names = new Names(source, links, "");
  }

  collect(root: SyntaxNode): void {
    this.#visit(root, { self: UNKNOWN, writes: new Map(), variables: new Map() });
  }

  /** Returns the node's value. A bare name is looked up in `space`. */
  #visit(node: SyntaxNode | undefined, context: Context, space: number = SPACE.constant): Ref {
    if (!node?.named) return UNKNOWN;
    const links = this.#links;
    if (NAMES.has(node.type) || node.type === "relative_scope") return this.#name(node, context, space);
    switch (node.type) {
      case "variable_name": {
        const name = this.#source.slice(node);
        return name === "$this" ? links.instance(context.self) : (context.variables.get(name) ?? UNKNOWN);
      }
      case "namespace_definition": {
        const name = node.get("name");
        this.#names = new Names(this.#source, links, name ? this.#source.slice(name) : "");
        return this.#visit(node.get("body"), context);
      }
      case "namespace_use_declaration":
        this.#names.import(node);
        return UNKNOWN;
      case "class_declaration":
      case "interface_declaration":
      case "trait_declaration":
      case "enum_declaration":
      case "anonymous_class":
        return this.#type(node, context);
      case "function_definition":
      case "method_declaration":
        this.#children(node, { self: context.self, writes: countWrites(node, this.#source), variables: new Map() });
        this.#describe(node.get("name"), "returns", node.get("return_type"), context);
        return UNKNOWN;
      case "simple_parameter":
      case "property_promotion_parameter":
        this.#assign(node.get("name"), this.#valueOfType(node.get("type"), context), context);
        this.#describe(variableName(node.get("name")), "is", node.get("type"), context);
        break;
      case "property_declaration":
        for (const element of node.children.filter(({ type }) => type === "property_element")) {
          this.#describe(variableName(element.get("name")), "is", node.get("type"), context);
        }
        break;
      case "assignment_expression":
        this.#visit(node.get("left"), context);
        this.#assign(node.get("left"), this.#visit(node.get("right"), context), context);
        return UNKNOWN;
      case "parenthesized_expression":
        return this.#visit(codeChildren(node)[0], context);
      case "function_call_expression":
        this.#visit(node.get("arguments"), context);
        return links.call(this.#visit(node.get("function"), context, SPACE.function));
      case "object_creation_expression":
      case "attribute": {
        const [type, ...rest] = codeChildren(node);
        const instance = links.instance(this.#visit(type, context, SPACE.type));
        links.use(links.member(instance, "__construct", SPACE.method), node.start);
        for (const child of rest) this.#visit(child, context);
        return instance;
      }
      case "member_call_expression":
      case "nullsafe_member_call_expression":
      case "scoped_call_expression":
        return links.call(this.#member(node, SPACE.method, context));
      case "member_access_expression":
      case "nullsafe_member_access_expression":
      case "scoped_property_access_expression":
        return this.#member(node, SPACE.property, context);
      case "class_constant_access_expression":
        return this.#member(node, SPACE.case, context);
      case "use_instead_of_clause":
      case "use_as_clause":
        for (const name of this.#source.slice(node).match(/\w+/g) ?? []) this.#possible(name, node.start);
        return UNKNOWN;
      case "named_type":
      case "base_clause":
      case "class_interface_clause":
      case "use_declaration":
        for (const child of node.children) this.#visit(child, context, SPACE.type);
        return UNKNOWN;
      case "binary_expression":
        if (isJoin(node)) {
          this.#built(node);
          for (const operand of node.children) this.#joined.add(operand);
        }
        this.#visit(node.get("left"), context);
        this.#visit(node.get("right"), context, node.find("instanceof") ? SPACE.type : SPACE.constant);
        return UNKNOWN;
      case "string":
      case "encapsed_string":
        if (this.#positions.has(node.children[1] ?? node)) return UNKNOWN;
        this.#built(node);
        for (const name of CALLABLE.exec(literalOf(node, this.#source) ?? "")?.slice(1) ?? []) {
          if (name) this.#possible(lastPart(name), node.start);
        }
        break;
      case "include_expression":
      case "include_once_expression":
      case "require_expression":
      case "require_once_expression": {
        const request = requestOf(codeChildren(node)[0], this.#source);
        if (request) links.import(links.module(request));
        break;
      }
      case "text":
        for (const { name, offset } of namesInTemplate(this.#source.slice(node))) {
          this.#possible(name, node.start + offset);
        }
        return UNKNOWN;
      case "goto_statement":
      case "named_label_statement":
        return UNKNOWN;
    }
    this.#children(node, context);
    return UNKNOWN;
  }

  #children(node: SyntaxNode, context: Context): void {
    for (const child of node.children) {
      const isKey = node.type === "subscript_expression" && child.type === "string";
      if (child.field !== "name" && !isKey && !this.#positions.has(child)) this.#visit(child, context);
    }
  }

  #name(node: SyntaxNode, context: Context, space: number): Ref {
    return (space === SPACE.type ? this.#relative(node, context) : undefined) ?? this.#names.use(node, space);
  }

  #relative(node: SyntaxNode, context: Context): Ref | undefined {
    const name = this.#source.slice(node).toLowerCase();
    if (name === "parent") return this.#links.super(context.self);
    return name === "self" || name === "static" ? context.self : undefined;
  }

  #type(node: SyntaxNode, context: Context): Ref {
    const position = this.#positions.get(node.get("name") ?? node);
    const members = codeChildren(node.get("body"));
    if (position === undefined) this.#children(node, { ...context, self: UNKNOWN });
    else {
      // A trait's methods hide those that the class inherits.
      const names = [...members, ...node.children].filter(({ type }) => BASE_LISTS.has(type)).flatMap(codeChildren);
      const bases = names.filter(({ type }) => NAMES.has(type)).map((name) => this.#names.base(name));
      this.#links.describe(position, { bases });
      this.#children(node, { ...context, self: this.#links.symbol(position) });
    }
    return UNKNOWN;
  }

  #member(node: SyntaxNode, space: number, context: Context): Ref {
    const [ownerNode, written, values] = codeChildren(node);
    const owner = this.#visit(ownerNode, context, SPACE.type);
    this.#visit(values, context);
    const name = node.type === "scoped_property_access_expression" ? variableName(written) : written;
    if (name?.type !== "name") {
      this.#visit(written, context);
      return UNKNOWN;
    }
    const [links, text] = [this.#links, this.#source.slice(name)];
    let member = links.member(owner, text, space);
    // Methods are bound in lower case. The name as written comes first, because a possible use goes by it.
    if (space === SPACE.method && owner >= 0)
      member = links.first(member, links.member(owner, text.toLowerCase(), space));
    links.use(member, name.start);
    return member;
  }

  #built(node: SyntaxNode): void {
    if (this.#joined.has(node)) return;
    const name = builtName(partsOf(node, this.#source));
    if (name) this.#possible(name, node.start);
  }

  #possible(name: string, offset: number): void {
    this.#links.possibleUse(name, offset, ALL_SPACES & ~SPACE.namespace);
  }

  #assign(variable: SyntaxNode | undefined, value: Ref, context: Context): void {
    const name = variable?.type === "variable_name" ? this.#source.slice(variable) : "";
    if (context.writes.get(name) === 1) context.variables.set(name, value);
  }

  #describe(
    name: SyntaxNode | undefined,
    part: "is" | "returns",
    type: SyntaxNode | undefined,
    context: Context,
  ): void {
    const position = name && this.#positions.get(name);
    if (position !== undefined) this.#links.describe(position, { [part]: this.#valueOfType(type, context) });
  }

  #valueOfType(type: SyntaxNode | undefined, context: Context): Ref {
    const [inner] = codeChildren(type);
    if (type?.type === "optional_type") return this.#valueOfType(inner, context);
    if (type?.type !== "named_type" || !inner) return UNKNOWN;
    return this.#links.instance(this.#relative(inner, context) ?? this.#names.type(inner));
  }
}
