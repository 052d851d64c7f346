import type { SymbolKind } from "@arch-index/model";
import { commentAbove } from "../../kit/comments.js";
import type { Definition, OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { signatureText, spanOfCode } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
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
export class SymbolCollector {
  /** By the node of a symbol's name. */
  readonly positions = new Map<SyntaxNode, number>();
  readonly #source: Source;
  readonly #outline: OutlineBuilder;

  constructor(source: Source, outline: OutlineBuilder) {
    this.#source = source;
    this.#outline = outline;
  }

  collect(declarations: readonly SyntaxNode[]): void {
    for (const node of declarations) {
      if (!node.type.endsWith("_declaration")) continue;
      const doc = docOf(node, this.#source);
      if (node.type === "function_declaration" || node.type === "method_declaration") this.#function(node, doc);
      else this.#specs(node, doc);
    }
  }

  #function(node: SyntaxNode, doc: string | undefined, parent?: number): void {
    const name = node.get("name");
    if (!name) return;
    const receiver = receiverOf(node)?.get("type");
    const owner = typeNameOf(receiver);
    this.#add(name, {
      kind: node.type === "function_declaration" ? "function" : "method",
      span: spanOfCode(node),
      detail: signatureText(node, this.#source, { start: name.end, end: node.get("body")?.start ?? node.end }).trim(),
      tags: receiver?.type === "pointer_type" ? ["pointer"] : [],
      owner: owner && this.#source.slice(owner),
      doc,
      parent,
    });
  }

  #specs(declaration: SyntaxNode, groupDoc: string | undefined): void {
    const specs = specsOf(declaration);
    const isGroup = specs.some(({ type }) => type === "(");
    const isAlone = specs.filter(({ type }) => SPEC_KINDS[type]).length === 1;
    for (const spec of specs) {
      const kind = SPEC_KINDS[spec.type];
      if (!kind) continue;
      const doc = docOf(spec, this.#source) ?? (isAlone ? groupDoc : undefined);
      for (const name of namesOf(spec))
        this.#typed(name, spec, { kind, doc, span: spanOfCode(isGroup ? spec : declaration) });
    }
  }

  /** Adds a name that is followed by a type, and the members of that type if it is written out. */
  #typed(name: SyntaxNode, node: SyntaxNode, place: Pick<Definition, "kind" | "span" | "doc" | "parent">): void {
    const type = node.get("type");
    const form = type && TYPE_KINDS[type.type];
    const isType = place.kind === "type";
    const code = (start: number, end: number): string => signatureText(node, this.#source, { start, end });
    let detail = "";
    if (type && isType) detail = code(name.end, form ? type.start : type.end).replace(/^\s+/, " ");
    else if (type)
      detail = ` ${form && type.end - type.start > "interface{}".length ? form : code(type.start, type.end)}`;
    const parent = this.#add(name, { ...place, kind: isType ? (form ?? "type") : place.kind, detail });
    if (type && form && parent !== undefined) this.#members(type, parent);
  }

  #members(type: SyntaxNode, parent: number): void {
    const members = (type.find("field_declaration_list") ?? type).children;
    for (const member of members) {
      if (member.type === "method_elem") this.#function(member, docOf(member, this.#source), parent);
      if (member.type !== "field_declaration") continue;
      const place = { kind: "field", span: spanOfCode(member), doc: docOf(member, this.#source), parent } as const;
      const names = namesOf(member);
      for (const name of names) this.#typed(name, member, place);
      const embedded = names.length === 0 ? member.get("type") : undefined;
      const name = typeNameOf(embedded);
      if (!embedded || !name) continue;
      this.#add(name, {
        ...place,
        detail: ` ${this.#source.text.slice(member.start, embedded.end)}`,
        tags: ["embedded"],
      });
    }
  }

  #add(node: SyntaxNode, definition: Omit<Definition, "name" | "nameStart" | "exported">): number | undefined {
    const name = this.#source.slice(node);
    if (name === "_" || name === "") return undefined;
    const position = this.#outline.add({ ...definition, name, nameStart: node.start, exported: /^\p{Lu}/u.test(name) });
    this.positions.set(node, position);
    return position;
  }
}

export function packageDoc(declarations: readonly SyntaxNode[], source: Source): string | undefined {
  const clause = declarations.find(({ type }) => type === "package_clause");
  return clause && docOf(clause, source);
}

/** The comment above, without directives, or else the one that ends a one-line declaration. */
function docOf(node: SyntaxNode, source: Source): string | undefined {
  const above = commentAbove(source, node.start, /^\/\//).replace(DIRECTIVE, "").trim();
  if (above || source.lineAt(node.start) !== source.lineAt(node.end - 1)) return above || undefined;
  const { end } = spanOfCode(node);
  return /^[ \t]*\/\/(.*)/.exec(source.text.slice(end, end + BESIDE_LENGTH))?.[1]?.replace(DIRECTIVE, "");
}
