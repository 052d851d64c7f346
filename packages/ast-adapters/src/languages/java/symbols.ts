import type { Definition } from "../../kit/outline-builder.js";
import { SymbolCollector } from "../../kit/symbol-collector.js";
import { signatureText, spanOfCode } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { hasModifier, isConstructor, isField, isMethod, membersOf, parametersOf, TYPE_KINDS } from "./syntax.js";

const TYPE_TAGS: Readonly<Record<string, string>> = {
  record_declaration: "record",
  annotation_type_declaration: "annotation",
};
const SHOWN_MODIFIERS = ["static", "abstract", "default"];
const DOC_LENGTH = 1500;

interface Owner {
  readonly parent: number | undefined;
  readonly exported: boolean;
  readonly isInterface: boolean;
}

/** The parts of a definition that all kinds of member get in the same way. */
type Common = Pick<Definition, "span" | "doc" | "parent" | "exported">;

/** Finds a file's symbols. Local and anonymous classes are not symbols. */
export class JavaSymbols extends SymbolCollector {
  collect(
    body: SyntaxNode | undefined,
    owner: Owner = { parent: undefined, exported: true, isInterface: false },
  ): void {
    for (const node of membersOf(body)) {
      const { parent } = owner;
      const exported = owner.exported && !hasModifier(node, "private");
      const common = { span: spanOfCode(node), doc: this.#docOf(node), parent, exported };
      const name = node.get("name");
      if (isField(node)) this.#fields(node, common, owner.isInterface);
      else if (!name) continue;
      else if (node.type === "module_declaration") this.defineName(name, { ...common, kind: "module" });
      else if (isMethod(node) || isConstructor(node)) this.#method(node, name, common);
      else if (TYPE_KINDS[node.type] || node.type === "enum_constant") this.#type(node, name, common);
    }
  }

  #type(node: SyntaxNode, name: SyntaxNode, common: Common): void {
    const kind = TYPE_KINDS[node.type] ?? "enum-member";
    const body = node.get("body");
    const end = (node.get("permits") ?? body)?.start ?? node.end;
    const detail =
      kind === "enum-member" ? "" : signatureText(node, this.source, { start: name.end, end }).replace(/^\s+/, " ");
    const tags = [TYPE_TAGS[node.type] ?? [], hasModifier(node, "abstract") ? "abstract" : []].flat();
    const parent = this.defineName(name, { ...common, kind, detail, tags });
    const { exported } = common;
    for (const { node: span, name: component, type, isRest } of parametersOf(node)) {
      const detail = `: ${this.#typeText(type)}${isRest ? "..." : ""}`;
      if (component) this.defineName(component, { kind: "field", span, detail, parent, exported });
    }
    this.collect(body, { parent, exported, isInterface: kind === "interface" });
  }

  #method(node: SyntaxNode, name: SyntaxNode, common: Common): void {
    const generics = this.#typeText(node.get("type_parameters"));
    const parameters =
      node.type === "annotation_type_element_declaration" ? "()" : this.#typeText(node.get("parameters"));
    const result = isConstructor(node)
      ? ""
      : `: ${this.#typeText(node.get("type"))}${this.#typeText(node.get("dimensions"))}`;
    const thrown = node.find("throws") ? ` ${this.#typeText(node.find("throws"))}` : "";
    const tags = isConstructor(node) ? ["constructor"] : SHOWN_MODIFIERS.filter((it) => hasModifier(node, it));
    this.defineName(name, { ...common, kind: "method", detail: generics + parameters + result + thrown, tags });
  }

  #fields(node: SyntaxNode, common: Common, inInterface: boolean): void {
    const isStatic = inInterface || hasModifier(node, "static");
    const kind = isStatic && (inInterface || hasModifier(node, "final")) ? "constant" : "field";
    const tags = isStatic && kind === "field" ? ["static"] : [];
    const declarators = node.getAll("declarator");
    for (const declarator of declarators) {
      const start = declarator === declarators[0] ? common.span.start : declarator.start;
      const end = declarator === declarators.at(-1) ? common.span.end : declarator.end;
      const name = declarator.get("name");
      const detail = `: ${this.#typeText(node.get("type"))}${this.#typeText(declarator.get("dimensions"))}`;
      if (name && name.end > name.start) this.defineName(name, { ...common, span: { start, end }, kind, detail, tags });
    }
  }

  #typeText(node: SyntaxNode | undefined): string {
    return signatureText(node, this.source);
  }

  /** Only a `package-info.java`, which has no types, documents its package. Elsewhere that comment is a licence. */
  fileDoc({ children }: SyntaxNode): string | undefined {
    const clause = children.find(({ type }) => type === "package_declaration");
    return clause && !children.some(({ type }) => TYPE_KINDS[type]) ? this.#docOf(clause) : undefined;
  }

  /** The comment above, with Javadoc's markup as plain text. */
  #docOf(node: SyntaxNode): string {
    return this.commentAbove(node.start)
      .slice(0, DOC_LENGTH)
      .replace(/<p>/gi, "\n\n")
      .replace(/<\/?(?:a|b|i|em|strong|code|tt|pre|var|cite|br|h\d)\b[^>]*>/gi, "")
      .replace(/\{@(?:code|literal|link|linkplain|value|inheritDoc)\s*#?([^{}]*)\}/g, "$1")
      .replace(/\{@return\s+([^{}]*)\}/, "Returns $1.");
  }
}
