import { EXTERNAL, type Ref, type Spaces, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { functionValue } from "./closures.js";
import { linkExpression } from "./expressions.js";
import type { RustScope } from "./scope.js";
import { QUALIFIER, TYPE, VALUE } from "./spaces.js";
import { CELL, containerTag, FUTURE, MAP, POINTER } from "./standard-types.js";
import { firstKnown, tupleOf } from "./values.js";

/** Records the names in a type, and gives a value of that type. */
export function linkType(node: SyntaxNode | undefined, scope: RustScope): Ref {
  if (!node) return UNKNOWN;
  const { links } = scope;
  switch (node.type) {
    case "primitive_type":
    case "unit_type":
    case "lifetime":
      return EXTERNAL;
    case "type_identifier":
    case "identifier": {
      const name = scope.nameOf(node);
      const local = scope.localType(name);
      // The actual type may have more members than the parameter's bounds, so the value may also be unknown.
      if (local !== undefined) return name === "Self" ? local : links.either(local, UNKNOWN);
      return name === "_" ? UNKNOWN : links.instance(scope.resolve(name, TYPE, node.start));
    }
    case "scoped_type_identifier":
    case "scoped_identifier":
      return links.instance(linkPath(node, TYPE, scope));
    case "generic_type":
    case "generic_type_with_turbofish":
      return linkGenericType(node, scope);
    case "reference_type":
    case "higher_ranked_trait_bound":
    case "abstract_type":
    case "dynamic_type":
      return linkType(node.children.at(-1), scope);
    case "pointer_type":
      return links.wrap(CELL, linkType(node.get("type"), scope));
    case "array_type":
      linkExpression(node.get("length"), scope);
      return links.wrap(ITEMS, linkType(node.get("element"), scope));
    case "tuple_type": {
      const parts = node.children.filter((child) => child.named).map((child) => linkType(child, scope));
      return parts.length === 1 && !node.find(",") ? (parts[0] ?? UNKNOWN) : tupleOf(links, parts);
    }
    case "function_type": {
      linkType(node.get("trait"), scope);
      const written = node.get("parameters")?.children.filter((child) => child.named) ?? [];
      const inputs = written.map((input) => linkType(input.type === "parameter" ? input.get("type") : input, scope));
      return functionValue(links, inputs, linkType(node.get("return_type"), scope));
    }
    case "bounded_type":
    case "trait_bounds": {
      let value = EXTERNAL;
      for (const bound of node.children) if (bound.named) value = withBound(scope, value, linkType(bound, scope));
      return value;
    }
    case "removed_trait_bound":
    case "use_bounds":
      return EXTERNAL;
    case "bracketed_type":
      return linkType(node.children[1], scope);
    case "qualified_type":
      return linkQualifiedType(node, scope);
    default:
      linkExpression(node, scope);
      return UNKNOWN;
  }
}

/** Records each name of a path, and gives what the last one means. */
export function linkPath(node: SyntaxNode, spaces: Spaces, scope: RustScope): Ref {
  if (node.children.length === 0) return scope.resolve(scope.nameOf(node), spaces, node.start);
  if (node.type !== "scoped_identifier" && node.type !== "scoped_type_identifier") return linkType(node, scope);
  const path = node.children[0];
  const last = node.children.at(-1) ?? node;
  if (path?.field !== "path") return scope.absolute(scope.nameOf(last), last.start);
  return scope.member(linkPath(path, QUALIFIER, scope), scope.nameOf(last), spaces, last.start);
}

/** The last name of a path, without generics. */
export function lastName(node: SyntaxNode | undefined, scope: RustScope): string {
  if (!node || node.children.length === 0) return node ? scope.nameOf(node) : "";
  return lastName(node.get("name") ?? node.get("type"), scope);
}

/** Gives the types among `<…>`, or the one that is bound to `Item` or `Output`. */
export function linkTypeArguments(list: SyntaxNode | undefined, scope: RustScope): Ref[] {
  const values: Ref[] = [];
  for (const argument of list?.children ?? []) {
    if (!argument.named || argument.type === "lifetime") continue;
    if (argument.type === "type_binding") values.push(linkType(argument.get("type"), scope));
    else if (argument.type === "type_identifier" && isConstant(scope.nameOf(argument), scope)) {
      values.push(scope.links.instance(scope.resolve(scope.nameOf(argument), TYPE | VALUE, argument.start)));
    } else values.push(linkType(argument, scope));
  }
  return values;
}

/** Declares an item's type parameters in `scope`, each as a value that has the members of its bounds. */
export function declareGenerics(item: SyntaxNode, scope: RustScope): void {
  const parameters = item.get("type_parameters")?.children ?? [];
  for (const parameter of parameters) {
    const name = parameter.get("name");
    if (name && parameter.type === "type_parameter") scope.declare(scope.nameOf(name), UNKNOWN, TYPE);
    else if (name && parameter.type === "const_parameter") scope.declare(scope.nameOf(name), EXTERNAL, TYPE);
  }
  for (const clause of [...parameters, ...(item.find("where_clause")?.children ?? [])]) {
    if (!clause.named) continue;
    linkType(clause.get("default_type") ?? clause.get("type"), scope);
    const subject = clause.get("name") ?? clause.get("left");
    const bounds = clause.get("bounds");
    if (!subject || !bounds) continue;
    const name = subject.type === "type_identifier" ? scope.nameOf(subject) : "";
    const before = scope.localType(name);
    const value = linkType(bounds, scope);
    if (before === undefined) linkType(subject, scope);
    else if (name !== "Self") scope.declare(name, withBound(scope, firstKnown(before, EXTERNAL), value), TYPE);
  }
}

function withBound({ links }: RustScope, value: Ref, bound: Ref): Ref {
  if (value === EXTERNAL || bound === EXTERNAL) return value === EXTERNAL ? bound : value;
  return links.either(value, bound);
}

/** `Buffer<MAX_SIZE>` parses like a type. */
function isConstant(name: string, scope: RustScope): boolean {
  return name.length > 1 && name === name.toUpperCase() && scope.localType(name) === undefined;
}

function linkGenericType(node: SyntaxNode, scope: RustScope): Ref {
  const { links } = scope;
  const head = node.get("type");
  const type = linkType(head, scope);
  const list = node.get("type_arguments");
  const held = linkTypeArguments(list, scope);
  const name = lastName(head, scope);
  const tag = list?.find("type_binding") ? traitTag(name) : containerTag(name);
  if (tag === undefined || held.length === 0) return type;
  if (head?.type === "type_identifier" && scope.module.dataTypes.has(name)) return type;
  const content = held[tag === MAP ? 1 : 0] ?? UNKNOWN;
  const value = tag === POINTER ? content : links.wrap(tag, content);
  // The project may have a type of the same name.
  return type === EXTERNAL ? value : links.either(type, value);
}

function traitTag(name: string): string | undefined {
  if (name.endsWith("Iterator")) return ITEMS;
  return name === "Future" || name === "IntoFuture" ? FUTURE : undefined;
}

/** In `<T as Trait>::name`, the trait is what certainly has the name. */
function linkQualifiedType(node: SyntaxNode, scope: RustScope): Ref {
  linkType(node.get("type"), scope);
  return linkType(node.get("alias"), scope);
}
