import type { SymbolKind } from "@arch-index/model";
import { nestedIn } from "../../kit/nested.js";
import { Overloads } from "../../kit/overloads.js";
import type { Source, Span } from "../../kit/source.js";
import { SymbolCollector } from "../../kit/symbol-collector.js";
import { codeChildren, endOfCode, signatureText } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { summaryOf } from "./doc.js";
import { joinName, modifiersOf, SPACE, withArity } from "./syntax.js";

/** What the links need to know of a symbol. */
export interface SymbolInfo {
  readonly position: number;
  readonly space: number;
  /** Its full name. */
  readonly key: string;
  readonly isPartial: boolean;
  /** It is called as a member of another type: it is in an `extension` block, or its first parameter has `this`. */
  readonly isExtension: boolean;
}

const KINDS: ReadonlyMap<string, SymbolKind> = new Map([
  ["namespace_declaration", "namespace"],
  ["file_scoped_namespace_declaration", "namespace"],
  ["class_declaration", "class"],
  ["record_declaration", "class"],
  ["struct_declaration", "struct"],
  ["interface_declaration", "interface"],
  ["enum_declaration", "enum"],
  ["delegate_declaration", "type"],
  ["enum_member_declaration", "enum-member"],
  ["method_declaration", "method"],
  ["constructor_declaration", "method"],
  ["destructor_declaration", "method"],
  ["operator_declaration", "method"],
  ["conversion_operator_declaration", "method"],
  ["indexer_declaration", "method"],
  ["property_declaration", "field"],
  ["event_declaration", "field"],
  ["local_function_statement", "function"],
]);
const TYPE_KINDS = new Set<SymbolKind>(["class", "struct", "interface", "enum", "type"]);
const TRANSPARENT = new Set(["ERROR", "declaration_list", "global_statement", "extension_body"]);
const TAGS = new Set(["static", "abstract", "async", "override", "partial"]);

/** Lists a file's namespaces, types and members. */
export class CSharpSymbols extends SymbolCollector {
  /** Each symbol by its declaration or, for a field, by its declarator. */
  readonly declared = new Map<SyntaxNode, SymbolInfo>();
  /** By full name. */
  readonly overloads = new Overloads();
  /** The type of the receiver, while an `extension` block is read. */
  #extended: string | undefined;

  collect(list: SyntaxNode | undefined, enclosing?: SymbolInfo): void {
    let parent = enclosing;
    for (const node of codeChildren(list)) {
      const kind = node.type === "record_declaration" && node.find("struct") ? "struct" : KINDS.get(node.type);
      if (TRANSPARENT.has(node.type)) this.collect(node, parent);
      else if (node.type === "extension_declaration") this.#extension(node, parent);
      else if (node.type === "field_declaration" || node.type === "event_field_declaration") this.#fields(node, parent);
      else if (node.type === "file_scoped_namespace_declaration") {
        parent = this.#add(node, node, "namespace", parent, "", { start: node.start, end: endOfCode(list ?? node) });
      } else if (kind) this.#declaration(node, kind, parent);
    }
  }

  #declaration(node: SyntaxNode, kind: SymbolKind, parent: SymbolInfo | undefined): void {
    const text = (part: SyntaxNode | undefined): string => signatureText(part, this.source);
    const parameters = node.get("parameters") ?? node.find("parameter_list");
    const type = node.get("returns") ?? node.get("type");
    const bases = codeChildren(node.find("base_list")).filter((base) => base.type !== "argument_list");
    const after = type
      ? text(type)
      : bases.map((base) => text(base.type.endsWith("base_type") ? base.get("type") : base)).join(", ");
    const detail = text(node.find("type_parameter_list")) + text(parameters) + (after && `: ${after}`);
    const declared = this.#add(node, node, kind, parent, detail);
    if (node.type === "record_declaration") {
      for (const it of codeChildren(parameters)) this.#add(it, it, "field", declared, `: ${text(it.get("type"))}`);
    }
    if (kind === "namespace" || TYPE_KINDS.has(kind)) this.collect(node.get("body"), declared ?? parent);
    else if (declared) this.#localFunctions(node, declared);
  }

  #localFunctions(node: SyntaxNode, parent: SymbolInfo): void {
    for (const child of node.children) {
      if (child.type === "local_function_statement") this.#declaration(child, "function", parent);
      else this.#localFunctions(child, parent);
    }
  }

  /** An `extension` block has no name, so its members belong to the class around it. */
  #extension(node: SyntaxNode, parent: SymbolInfo | undefined): void {
    this.#extended = signatureText(node.find("receiver_parameter")?.get("type"), this.source);
    this.collect(node.find("extension_body"), parent);
    this.#extended = undefined;
  }

  #fields(node: SyntaxNode, parent: SymbolInfo | undefined): void {
    const variables = node.find("variable_declaration");
    const kind = modifiersOf(node, this.source).includes("const") ? "constant" : "field";
    const detail = `: ${signatureText(variables?.get("type"), this.source)}`;
    for (const it of codeChildren(variables))
      if (it.type === "variable_declarator") this.#add(it, node, kind, parent, detail);
  }

  #add(
    named: SyntaxNode,
    node: SyntaxNode,
    kind: SymbolKind,
    parent: SymbolInfo | undefined,
    detail: string,
    span: Span = { start: node.start, end: endOfCode(node) },
  ): SymbolInfo | undefined {
    const [name, nameStart] = this.#name(named) ?? [];
    if (!name || nameStart === undefined) return undefined;
    const modifiers = modifiersOf(node, this.source);
    const implemented = codeChildren(node.find("explicit_interface_specifier"))[0];
    const tags = modifiers.filter((modifier) => TAGS.has(modifier));
    if (node.type.startsWith("event_")) tags.push("event");
    if (this.#extended) tags.push(`extends ${this.#extended}`);
    if (implemented) tags.push(`impl ${this.source.slice(implemented)}`);
    const owner = parent && this.symbols[parent.position]?.kind;
    const isPrivateByDefault = (owner === "class" || owner === "struct") && node.type !== "parameter" && !implemented;
    const exported = isPrivateByDefault
      ? modifiers.some((modifier) => ["public", "protected", "internal"].includes(modifier))
      : !modifiers.includes("private") && !modifiers.includes("file");
    const doc = summaryOf(this.commentAbove(node.start));
    const place = kind === "function" && parent ? nestedIn(parent.position) : { exported, parent: parent?.position };
    const position = this.add({ name, nameStart, kind, span, detail, tags, doc, ...place });
    const space = spaceOf(node, kind);
    const own = space === SPACE.type ? withArity(name, node.find("type_parameter_list")) : name;
    const declared = {
      position,
      space,
      key: joinName(parent?.key ?? "", own),
      isPartial: modifiers.includes("partial"),
      isExtension: this.#extended !== undefined || hasThisParameter(node, this.source),
    };
    this.declared.set(named, declared);
    this.overloads.add(declared.key, { detail, tags });
    return declared;
  }

  #name(node: SyntaxNode): [name: string, start: number] | undefined {
    const name = node.get("name");
    if (name && node.type !== "indexer_declaration") {
      return [
        (node.type === "destructor_declaration" ? "~" : "") + this.source.slice(name).replace(/^@/, ""),
        name.start,
      ];
    }
    const keyword = node.find("operator") ?? node.find("this");
    if (!keyword || keyword.type === "this") return keyword && ["this", keyword.start];
    return [`operator ${signatureText(node.get("operator") ?? node.get("type"), this.source)}`, keyword.start];
  }
}

function hasThisParameter(node: SyntaxNode, source: Source): boolean {
  const first = node.get("parameters")?.find("parameter");
  return first !== undefined && modifiersOf(first, source).includes("this");
}

function spaceOf(node: SyntaxNode, kind: SymbolKind): number {
  if (kind === "namespace") return SPACE.namespace;
  if (node.type === "constructor_declaration") return SPACE.constructor;
  return TYPE_KINDS.has(kind) ? SPACE.type : SPACE.member;
}
