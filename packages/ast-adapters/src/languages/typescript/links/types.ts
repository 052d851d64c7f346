import { EXTERNAL, type Ref, type Spaces, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { contentOf, ITEMS } from "../../../kit/wrappers.js";
import { NAMESPACE, TYPE, VALUE } from "../spaces.js";
import { keyName, stringValue } from "../syntax.js";
import { builtInType, union } from "./containers.js";
import { visitFunction } from "./functions.js";
import { importedModule } from "./imports.js";
import type { Linker } from "./linker.js";
import { streamType } from "./streams.js";
import { visitTypeMembers } from "./type-members.js";

const NO_TYPES: readonly Ref[] = [];

/** Records the uses in a type, and gives a value of that type. */
export function visitType(linker: Linker, node: js.Node | null | undefined): Ref {
  if (!node || !linker.descend()) return UNKNOWN;
  const value = typeValue(linker, node);
  linker.depth--;
  return value;
}

function typeValue(linker: Linker, node: js.Node): Ref {
  const { links } = linker;
  switch (node.type) {
    case "TSTypeAnnotation":
    case "TSOptionalType":
    case "TSRestType":
      return visitType(linker, node.typeAnnotation);
    case "TSTypeReference":
      return visitNamedType(linker, node.typeName, node.typeArguments);
    case "TSUnionType":
    case "TSIntersectionType": {
      let value: Ref | undefined;
      for (const type of node.types) value = union(links, value, visitType(linker, type));
      return value ?? UNKNOWN;
    }
    case "TSFunctionType":
      return visitFunction(linker, node);
    case "TSConstructorType":
      visitFunction(linker, node);
      return UNKNOWN;
    case "TSTypeLiteral":
      visitTypeMembers(linker, node.members);
      return UNKNOWN;
    case "TSArrayType":
      return links.wrap(ITEMS, visitType(linker, node.elementType));
    case "TSTupleType":
      for (const element of node.elementTypes) visitType(linker, element);
      return links.wrap(ITEMS, UNKNOWN);
    case "TSNamedTupleMember":
      return visitType(linker, node.elementType);
    case "TSTypeOperator": {
      const operand = visitType(linker, node.typeAnnotation);
      return node.operator === "readonly" ? operand : EXTERNAL;
    }
    case "TSIndexedAccessType": {
      const owner = visitType(linker, node.objectType);
      const { indexType } = node;
      const name = indexType.type === "TSLiteralType" ? stringValue(indexType.literal) : undefined;
      if (name !== undefined) return linker.links.useMember(owner, name, indexType.start, VALUE);
      visitType(linker, indexType);
      return contentOf(links, ITEMS, owner);
    }
    case "TSTypeQuery":
      visitTypeArguments(linker, node.typeArguments);
      return visitName(linker, node.exprName, VALUE);
    case "TSImportType":
      visitTypeArguments(linker, node.typeArguments);
      return links.instance(visitName(linker, node, TYPE));
    case "TSConditionalType": {
      visitType(linker, node.checkType);
      const outer = linker.inferred.length;
      visitType(linker, node.extendsType);
      linker.enterScope();
      for (const name of linker.inferred.splice(outer)) linker.declare(name, TYPE);
      visitType(linker, node.trueType);
      linker.leaveScope();
      visitType(linker, node.falseType);
      return UNKNOWN;
    }
    case "TSInferType":
      linker.inferred.push(node.typeParameter.name.name);
      visitType(linker, node.typeParameter.constraint);
      return UNKNOWN;
    case "TSMappedType":
      visitType(linker, node.constraint);
      linker.enterScope();
      linker.declare(node.key.name, TYPE);
      visitType(linker, node.nameType);
      visitType(linker, node.typeAnnotation);
      linker.leaveScope();
      return UNKNOWN;
    case "TSTemplateLiteralType":
      for (const type of node.types) visitType(linker, type);
      return EXTERNAL;
    case "TSTypePredicate":
      visitType(linker, node.typeAnnotation);
      return EXTERNAL;
    case "TSThisType":
      return linker.self.value;
    case "TSAnyKeyword":
    case "TSUnknownKeyword":
    case "TSObjectKeyword":
      return UNKNOWN;
    default:
      return EXTERNAL;
  }
}

/** A value of the type `Name<Arguments>`. */
export function visitNamedType(
  linker: Linker,
  name: js.Node,
  typeArguments: js.TSTypeParameterInstantiation | null | undefined,
): Ref {
  const types = visitTypeArguments(linker, typeArguments);
  if (name.type !== "Identifier") return linker.links.instance(visitName(linker, name, TYPE));
  const local = linker.scope.find(name.name, TYPE);
  if (local && !local.named) return local.value ?? UNKNOWN;
  const builtIn = local ? undefined : builtInType(linker.links, name.name, types);
  if (builtIn !== undefined) return builtIn;
  const type = linker.use(name.name, name.start, TYPE);
  return streamType(linker.links, type, types[0]) ?? linker.links.instance(type);
}

/** Records the uses in a dotted name. `spaces` is what its last part must be. */
export function visitName(linker: Linker, node: js.Node, spaces: Spaces, module?: Ref): Ref {
  const ownerSpaces = spaces === TYPE ? NAMESPACE : spaces;
  switch (node.type) {
    case "Identifier":
      if (module !== undefined) return linker.links.useMember(module, node.name, node.start, spaces);
      return node.name === "this" ? linker.self.value : linker.use(node.name, node.start, spaces);
    case "TSQualifiedName": {
      const owner = visitName(linker, node.left, ownerSpaces, module);
      return linker.links.useMember(owner, node.right.name, node.right.start, spaces);
    }
    case "MemberExpression": {
      const owner = visitName(linker, node.object, ownerSpaces);
      return linker.links.useMember(owner, keyName(node.property) ?? "", node.property.start, spaces);
    }
    case "TSImportType": {
      const imported = importedModule(linker, node.source.value);
      return node.qualifier ? visitName(linker, node.qualifier, spaces, imported) : imported;
    }
    default:
      return node.type === "ThisExpression" ? linker.self.value : UNKNOWN;
  }
}

export function visitTypeArguments(
  linker: Linker,
  node: js.TSTypeParameterInstantiation | null | undefined,
): readonly Ref[] {
  return node ? node.params.map((type) => visitType(linker, type)) : NO_TYPES;
}

/** Declares type parameters in the current scope. A value of one has the members of its constraint. */
export function declareTypeParameters(linker: Linker, node: js.TSTypeParameterDeclaration | null | undefined): void {
  if (!node) return;
  for (const { name } of node.params) linker.declare(name.name, TYPE);
  for (const parameter of node.params) {
    const local = parameter.constraint && linker.scope.find(parameter.name.name, TYPE);
    if (local) local.value = visitType(linker, parameter.constraint);
    visitType(linker, parameter.default);
  }
}

/** The type that a value is an instance of, as a class or interface names its bases. */
export function asBase(linker: Linker, value: Ref): Ref {
  const term = linker.links.termOf(value);
  return term?.[0] === "instance" ? term[1] : term?.[0] === "wrap" ? EXTERNAL : value;
}
