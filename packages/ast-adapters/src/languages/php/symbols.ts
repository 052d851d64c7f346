import { GLOBAL_SCOPE, REACH, type SymbolKind } from "@arch-index/model";
import { commentAbove } from "../../kit/comments.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Definition, OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { codeChildren, endOfCode, signatureText } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { COMMENT, inNamespace, keyOf, literalOf, SPACE, variableName } from "./syntax.js";

const TYPE_KINDS: ReadonlyMap<string, SymbolKind> = new Map([
  ["class_declaration", "class"],
  ["interface_declaration", "interface"],
  ["trait_declaration", "trait"],
  ["enum_declaration", "enum"],
]);

/** Lists a file's definitions and binds their names. */
export class SymbolCollector {
  /** Each symbol's position, by the node of its name. */
  readonly positions = new Map<SyntaxNode, number>();
  readonly #source: Source;
  readonly #outline: OutlineBuilder;
  readonly #links: LinksBuilder;
  #namespace = "";

  constructor(source: Source, outline: OutlineBuilder, links: LinksBuilder) {
    this.#source = source;
    this.#outline = outline;
    this.#links = links;
  }

  /** Types and functions are global wherever they are declared, even inside a function. */
  collect(node: SyntaxNode, parent?: number): void {
    const name = node.get("name");
    const kind = TYPE_KINDS.get(node.type);
    let owner = node.type === "declaration_list" || node.type === "enum_declaration_list" ? parent : undefined;
    if (kind) {
      const clauses = node.children.filter(({ type }) => type === "base_clause" || type === "class_interface_clause");
      const detail = clauses.map((clause) => ` ${signatureText(clause, this.#source)}`).join("");
      owner = this.#add(name, node, SPACE.type, { kind, detail });
    } else if (node.type === "namespace_definition") {
      this.#namespace = "";
      this.#add(name, node, SPACE.namespace, { kind: "namespace" });
      this.#namespace = name ? this.#source.slice(name) : "";
    } else if (node.type === "function_definition") {
      this.#add(name, node, SPACE.function, { kind: "function", detail: this.#header(node) });
    } else if (node.type === "function_call_expression") this.#define(node);
    else if (node.type === "anonymous_class") return;
    else if (node.type === "const_declaration") {
      for (const element of node.children.filter(({ type }) => type === "const_element")) {
        const space = parent === undefined ? SPACE.constant : SPACE.case;
        this.#add(element.find("name"), node, space, { kind: "constant", parent, detail: this.#type(node) });
      }
    } else if (parent !== undefined) this.#member(node, parent);
    for (const child of node.children) if (child.children.length > 0) this.collect(child, owner);
  }

  #member(node: SyntaxNode, parent: number): void {
    const field = (name: SyntaxNode | undefined, declaration: SyntaxNode): void => {
      const detail = this.#type(declaration);
      this.#add(variableName(name), declaration, SPACE.property, { kind: "field", parent, detail });
    };
    if (node.type === "method_declaration") {
      this.#add(node.get("name"), node, SPACE.method, { kind: "method", parent, detail: this.#header(node) });
      for (const parameter of codeChildren(node.get("parameters"))) {
        if (parameter.type === "property_promotion_parameter") field(parameter.get("name"), parameter);
      }
    } else if (node.type === "property_declaration") {
      for (const element of node.children) if (element.type === "property_element") field(element.get("name"), node);
    } else if (node.type === "enum_case")
      this.#add(node.get("name"), node, SPACE.case, { kind: "enum-member", parent });
  }

  /** `define("NAME", …)` makes a constant outside any namespace. */
  #define(call: SyntaxNode): void {
    const callee = call.get("function");
    if (!callee || callee.end - callee.start > 7 || !/^\\?define$/.test(this.#source.slice(callee))) return;
    const [literal] = codeChildren(codeChildren(call.get("arguments"))[0]);
    if (!/^\w+$/.test(literalOf(literal, this.#source) ?? "")) return;
    this.#add(literal?.find("string_content"), call, SPACE.constant, { kind: "constant" }, "");
  }

  #header(node: SyntaxNode): string {
    return signatureText(node.get("parameters"), this.#source) + this.#type(node, "return_type");
  }

  #type(node: SyntaxNode, field = "type"): string {
    return node.get(field) ? `: ${signatureText(node.get(field), this.#source)}` : "";
  }

  #add(
    nameNode: SyntaxNode | undefined,
    node: SyntaxNode,
    space: number,
    parts: Pick<Definition, "kind" | "detail" | "parent">,
    namespace = this.#namespace,
  ): number | undefined {
    if (!nameNode || nameNode.end === nameNode.start) return undefined;
    const name = this.#source.slice(nameNode);
    const modifiers = node.children
      .filter(({ type }) => type.endsWith("_modifier"))
      .map((it) => this.#source.slice(it));
    const position = this.#outline.add({
      ...parts,
      name,
      nameStart: nameNode.start,
      span: { start: node.start, end: endOfCode(node) },
      tags: modifiers.filter((modifier) => modifier === "static" || modifier === "abstract"),
      doc: commentAbove(this.#source, node.start, COMMENT),
      exported: !modifiers.includes("private"),
    });
    this.positions.set(nameNode, position);
    this.#links.describe(position, { spaces: space, reach: REACH.name | REACH.member });
    const symbol = this.#links.symbol(position);
    if (parts.parent === undefined) this.#links.bind(GLOBAL_SCOPE, keyOf(inNamespace(namespace, name), space), symbol);
    else if (space !== SPACE.method) this.#links.bind(parts.parent, name, symbol);
    else {
      this.#links.bind(parts.parent, name.toLowerCase(), symbol);
      // Any subclass may use a trait whose method then answers in this one's place.
      const isMixin = this.#outline.symbols[parts.parent]?.kind === "trait";
      this.#links.describe(position, isMixin ? { spaces: space | SPACE.mixin } : { standsFor: SPACE.mixin });
    }
    return position;
  }
}
