import type { SymbolKind } from "@arch-index/model";
import { nestedIn } from "../../kit/nested.js";
import type { Definition } from "../../kit/outline-builder.js";
import { SymbolCollector } from "../../kit/symbol-collector.js";
import { signatureText, spanOfCode } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { namedLiterals, subtestTitle, testersOf } from "./nested.js";
import { namesOf, receiverOf, specsOf, typeNameOf } from "./syntax.js";

const SPEC_KINDS: Readonly<Record<string, SymbolKind>> = {
  const_spec: "constant",
  var_spec: "variable",
  type_spec: "type",
  type_alias: "type",
};
const TYPE_KINDS: Readonly<Record<string, SymbolKind>> = { struct_type: "struct", interface_type: "interface" };
const BESIDE_LENGTH = 400;
const DIRECTIVE = /^(?:go:\w|nolint|export \w+$|line \S+:\d|lint:| ?\+\w).*$/gm;

/** Finds a file's symbols. */
export class GoSymbols extends SymbolCollector {
  collect(declarations: readonly SyntaxNode[]): void {
    for (const node of declarations) {
      if (!node.type.endsWith("_declaration")) continue;
      const doc = this.#docOf(node);
      if (node.type === "function_declaration" || node.type === "method_declaration") this.#function(node, doc);
      else this.#specs(node, doc);
    }
  }

  #function(node: SyntaxNode, doc: string | undefined, parent?: number): void {
    const name = node.get("name");
    if (!name) return;
    const receiver = receiverOf(node)?.get("type");
    const owner = typeNameOf(receiver);
    const position = this.#add(name, {
      kind: node.type === "function_declaration" ? "function" : "method",
      span: spanOfCode(node),
      detail: signatureText(node, this.source, { start: name.end, end: node.get("body")?.start ?? node.end }).trim(),
      tags: receiver?.type === "pointer_type" ? ["pointer"] : [],
      owner: owner && this.source.slice(owner),
      doc,
      parent,
    });
    if (position !== undefined) this.#nested(node, position);
  }

  /** Adds the named function literals and the subtests inside a node. `testers` are the parameters such as `t`. */
  #nested(node: SyntaxNode, parent: number, outer: readonly string[] = []): void {
    const { source } = this;
    const testers = node.get("body") ? [...outer, ...testersOf(node, source)] : outer;
    const title = subtestTitle(node, testers, source);
    const owner = title
      ? this.add({ ...nestedIn(parent), kind: "test", name: source.slice(title), nameStart: title.start, span: node })
      : parent;
    const literals = namedLiterals(node);
    for (const child of node.children) {
      if (child.children.length === 0) continue;
      for (const part of literals && child.type === "expression_list" ? child.children : [child]) {
        const name = literals?.get(part);
        const isNamed = name && source.slice(name) !== "_";
        this.#nested(part, isNamed ? this.#literal(name, part, node, owner) : owner, testers);
      }
    }
  }

  #literal(name: SyntaxNode, literal: SyntaxNode, statement: SyntaxNode, parent: number): number {
    const head = { start: literal.start + "func".length, end: literal.get("body")?.start ?? literal.end };
    const detail = signatureText(literal, this.source, head).trim();
    const span = { start: statement.start, end: literal.end };
    return this.defineName(name, { ...nestedIn(parent), span, detail, doc: this.#docOf(statement) });
  }

  #specs(declaration: SyntaxNode, groupDoc: string | undefined): void {
    const specs = specsOf(declaration);
    const isGroup = specs.some(({ type }) => type === "(");
    const isAlone = specs.filter(({ type }) => SPEC_KINDS[type]).length === 1;
    for (const spec of specs) {
      const kind = SPEC_KINDS[spec.type];
      if (!kind) continue;
      const doc = this.#docOf(spec) ?? (isAlone ? groupDoc : undefined);
      for (const name of namesOf(spec))
        this.#typed(name, spec, { kind, doc, span: spanOfCode(isGroup ? spec : declaration) });
      const [value, parent] = [spec.get("value"), this.positions.get(spec.get("name") ?? spec)];
      if (value && parent !== undefined && this.source.slice(value).includes("func")) this.#nested(value, parent);
    }
  }

  /** Adds a name that is followed by a type, and the members of that type if it is written out. */
  #typed(name: SyntaxNode, node: SyntaxNode, common: Pick<Definition, "kind" | "span" | "doc" | "parent">): void {
    const type = node.get("type");
    const form = type && TYPE_KINDS[type.type];
    const isType = common.kind === "type";
    const code = (start: number, end: number): string => signatureText(node, this.source, { start, end });
    let detail = "";
    if (type && isType) detail = code(name.end, form ? type.start : type.end).replace(/^\s+/, " ");
    else if (type)
      detail = ` ${form && type.end - type.start > "interface{}".length ? form : code(type.start, type.end)}`;
    const flags = node.type === "type_alias" ? (["alias"] as const) : undefined;
    const parent = this.#add(name, { ...common, kind: isType ? (form ?? "type") : common.kind, detail, flags });
    if (type && form && parent !== undefined) this.#members(type, parent);
  }

  #members(type: SyntaxNode, parent: number): void {
    const members = (type.find("field_declaration_list") ?? type).children;
    for (const member of members) {
      if (member.type === "method_elem") this.#function(member, this.#docOf(member), parent);
      if (member.type !== "field_declaration") continue;
      const common = { kind: "field", span: spanOfCode(member), doc: this.#docOf(member), parent } as const;
      const names = namesOf(member);
      for (const name of names) this.#typed(name, member, common);
      const embedded = names.length === 0 ? member.get("type") : undefined;
      const name = typeNameOf(embedded);
      if (!embedded || !name) continue;
      this.#add(name, {
        ...common,
        detail: ` ${this.source.text.slice(member.start, embedded.end)}`,
        tags: ["embedded"],
      });
    }
  }

  #add(node: SyntaxNode, definition: Omit<Definition, "name" | "nameStart" | "exported">): number | undefined {
    const name = this.source.slice(node);
    if (name === "_" || name === "") return undefined;
    return this.defineName(node, { ...definition, exported: /^\p{Lu}/u.test(name) });
  }

  packageDoc(declarations: readonly SyntaxNode[]): string | undefined {
    const clause = declarations.find(({ type }) => type === "package_clause");
    return clause && this.#docOf(clause);
  }

  /** The comment above, without directives, or else the one that ends a one-line declaration. */
  #docOf(node: SyntaxNode): string | undefined {
    const { source } = this;
    const above = this.commentAbove(node.start).replace(DIRECTIVE, "").trim();
    if (above || source.lineAt(node.start) !== source.lineAt(node.end - 1)) return above || undefined;
    const { end } = spanOfCode(node);
    return /^[ \t]*\/\/(.*)/.exec(source.text.slice(end, end + BESIDE_LENGTH))?.[1]?.replace(DIRECTIVE, "");
  }
}
