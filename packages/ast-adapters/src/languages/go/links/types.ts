import { EXTERNAL, FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import { codeChildren } from "../../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { namesOf, typeNameOf } from "../syntax.js";
import type { Context, Shape } from "./context.js";
import { visitExpression } from "./expressions.js";
import { KEYS } from "./spaces.js";

/**
 * Records the uses in a type, and gives a value of it. `isPublic` is for results and fields, where a type parameter
 * means whatever type the caller chose, and not its constraint.
 */
export function visitType(context: Context, node: SyntaxNode | undefined, isPublic = false): Ref {
  const { links } = context;
  const part = (field: string): Ref => visitType(context, node?.get(field), isPublic);
  switch (node?.type) {
    case undefined:
      return UNKNOWN;
    case "type_identifier": {
      const type = context.useName(node);
      const constraint = context.constraints.get(type);
      if (constraint !== undefined) return isPublic ? UNKNOWN : constraint;
      return context.scope.find(context.text(node)) ?? links.instance(type);
    }
    case "qualified_type":
    case "generic_type":
      return orUnknownIfGeneric(context, node, links.instance(visitTypeName(context, node)));
    case "slice_type":
    case "array_type":
    case "implicit_length_array_type":
      visitExpression(context, node.get("length"));
      return links.wrap(ITEMS, part("element"));
    case "map_type":
      return links.either(links.wrap(ITEMS, part("value")), links.wrap(KEYS, part("key")));
    case "channel_type":
      return links.wrap(KEYS, part("value"));
    case "function_type":
    case "method_elem":
      return links.wrap(
        FUNCTION_WRAPPER,
        context.inBlock(() => visitSignature(context, node)),
      );
    case "struct_type":
    case "interface_type":
      return visitMembers(context, node, isPublic).value;
    default: {
      const parts = codeChildren(node).map((child) => visitType(context, child, isPublic));
      return parts.length === 1 ? (parts[0] as Ref) : EXTERNAL;
    }
  }
}

/** The members of another module's generic type can give the project's values, so they must not count as external. */
export function orUnknownIfGeneric({ links }: Context, type: SyntaxNode, value: Ref): Ref {
  const isImported = type.type === "generic_type" && type.get("type")?.type === "qualified_type";
  return isImported ? links.either(value, UNKNOWN) : value;
}

/** The type or generic function that a node names. */
export function visitTypeName(context: Context, node: SyntaxNode | undefined): Ref {
  if (node?.type === "type_identifier") return context.useName(node);
  if (node?.type === "generic_type") {
    visitType(context, node.get("type_arguments"));
    return visitTypeName(context, node.get("type"));
  }
  const [owner, name] = [node?.get("package"), node?.get("name")];
  return owner && name ? context.useQualified(owner, name) : visitType(context, node);
}

/** Reads a struct or interface, and records the type of each member that is a symbol. */
export function visitMembers(context: Context, node: SyntaxNode, isPublic: boolean): Shape & { value: Ref } {
  const { links, source } = context;
  const shape: Shape = { fields: new Map(), embedded: [] };
  for (const member of codeChildren(node.find("field_declaration_list") ?? node)) {
    const isField = member.type === "field_declaration";
    const names = namesOf(member);
    const type = isField ? member.get("type") : member;
    const value = visitDeclaredType(context, names, type, isPublic);
    if (names.length === 0) shape.embedded.push(value);
    for (const name of names.length === 0 && isField ? [typeNameOf(type) ?? member] : names) {
      shape.fields.set(source.slice(name), value);
      if (names.length === 0) context.describe(name, { is: value });
    }
  }
  // A call through an interface without a name may reach any method, as one on an unknown value may.
  if (node.type === "interface_type") return { ...shape, value: UNKNOWN };
  // Where `shapes` cannot be consulted, as behind a package-level variable, the struct's members are unknown.
  const value = links.either(links.wrap(`struct ${context.shapes.size}`, UNKNOWN), UNKNOWN);
  context.shapes.set(value, shape);
  return { ...shape, value };
}

/** Reads the type of variables or fields, and records it for those that are symbols. */
export function visitDeclaredType(
  context: Context,
  names: readonly SyntaxNode[],
  type: SyntaxNode | undefined,
  isPublic: boolean,
): Ref {
  const isWrittenOut = type?.type === "struct_type" || type?.type === "interface_type";
  const members = isWrittenOut ? visitMembers(context, type, isPublic) : undefined;
  const value = members?.value ?? visitType(context, type, isPublic);
  for (const name of names) context.describe(name, members ? { bases: members.embedded } : { is: value });
  return value;
}

/** Declares a function's parameters and named results in the current scope, and returns the result of calling it. */
export function visitSignature(context: Context, node: SyntaxNode): Ref {
  const { links } = context;
  declareTypeParameters(context, node.get("type_parameters"));
  const declared: [SyntaxNode, Ref][] = [];
  const visitList = (list: SyntaxNode | undefined, isPublic: boolean): Ref[] =>
    codeChildren(list).flatMap((parameter) => {
      const type = visitType(context, parameter.get("type"), isPublic);
      const value = parameter.type === "variadic_parameter_declaration" ? links.wrap(ITEMS, type) : type;
      const names = namesOf(parameter);
      for (const name of names) declared.push([name, value]);
      return names.length > 0 ? names.map(() => value) : [value];
    });
  visitList(node.get("receiver"), false);
  visitList(node.get("parameters"), false);
  const result = node.get("result");
  const results = result?.type === "parameter_list" ? visitList(result, true) : [visitType(context, result, true)];
  // Parameters are declared last, because one may have the name of a type or package that a later one uses.
  for (const [name, value] of declared) context.declare(name, value);
  if (results.length < 2) return results[0] ?? UNKNOWN;
  return results.map((value, at) => links.wrap(`${at}`, value)).reduce((left, right) => links.either(left, right));
}

export function declareTypeParameters(context: Context, list: SyntaxNode | undefined): void {
  const declared = codeChildren(list).map((node) => ({
    node,
    placeholders: namesOf(node).map((name) => declareTypeParameter(context, name)),
  }));
  for (const { node, placeholders } of declared) {
    const constraint = visitType(context, node.get("type"));
    for (const placeholder of placeholders) context.constraints.set(placeholder, constraint);
  }
}

export function declareTypeParameter(context: Context, node: SyntaxNode): Ref {
  const placeholder = context.declare(node, context.links.wrap(`parameter ${context.constraints.size}`, UNKNOWN));
  context.constraints.set(placeholder, UNKNOWN);
  return placeholder;
}
