import type { SymbolKind } from "@arch-index/model";
import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";

export const TYPE_KINDS: Readonly<Record<string, SymbolKind>> = {
  class_declaration: "class",
  record_declaration: "class",
  interface_declaration: "interface",
  annotation_type_declaration: "interface",
  enum_declaration: "enum",
};

export function isMethod({ type }: SyntaxNode): boolean {
  return type === "method_declaration" || type === "annotation_type_element_declaration";
}

export function isConstructor({ type }: SyntaxNode): boolean {
  return type === "constructor_declaration" || type === "compact_constructor_declaration";
}

export function isField({ type }: SyntaxNode): boolean {
  return type === "field_declaration" || type === "constant_declaration";
}

export function isAnnotation({ type }: SyntaxNode): boolean {
  return type === "annotation" || type === "marker_annotation";
}

export function hasModifier(node: SyntaxNode, modifier: string): boolean {
  return node.find("modifiers")?.find(modifier) !== undefined;
}

/** A compact source file has no package, and a `main` method outside every class. */
export function isCompactFile({ children }: SyntaxNode, source: Source): boolean {
  const isMain = (node: SyntaxNode): boolean => isMethod(node) && source.slice(node.get("name") ?? node) === "main";
  return children.some(isMain) && !children.some(({ type }) => type === "package_declaration");
}

/** What a file or the body of a type holds. */
export function membersOf(body: SyntaxNode | undefined): SyntaxNode[] {
  const isGroup = ({ type }: SyntaxNode): boolean => type === "enum_body_declarations" || type === "ERROR";
  return codeChildren(body).flatMap((child) => (isGroup(child) ? membersOf(child) : child));
}

export interface ParameterSyntax {
  readonly node: SyntaxNode;
  readonly name: SyntaxNode | undefined;
  readonly type: SyntaxNode | undefined;
  readonly isRest: boolean;
}

/** The parameters of a method, constructor, record or lambda. */
export function parametersOf(owner: SyntaxNode): ParameterSyntax[] {
  return codeChildren(owner.get("parameters")).flatMap((node): ParameterSyntax[] => {
    if (node.type === "formal_parameter")
      return [{ node, name: node.get("name"), type: node.get("type"), isRest: false }];
    if (node.type !== "spread_parameter") return [];
    const type = codeChildren(node).find((part) => part.type !== "modifiers");
    return [{ node, name: node.find("variable_declarator")?.get("name"), type, isRest: true }];
  });
}

/** The names of `a.b.C`, without annotations or type arguments. */
export function namePartsOf(node: SyntaxNode | undefined): SyntaxNode[] {
  if (node?.type === "identifier" || node?.type === "type_identifier") return [node];
  return codeChildren(node).flatMap((part) =>
    isAnnotation(part) || part.type === "type_arguments" ? [] : namePartsOf(part),
  );
}
