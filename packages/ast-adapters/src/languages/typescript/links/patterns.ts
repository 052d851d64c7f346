import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { contentOf, ITEMS, ifWrapper } from "../../../kit/wrappers.js";
import { NESTED_MEMBER, TYPE, VALUE } from "../spaces.js";
import { assignedValue, isImport, isMember, isNullish, keyName } from "../syntax.js";
import { awaited } from "./containers.js";
import { visitExpression } from "./expressions.js";
import { visitFunction } from "./functions.js";
import { documentedType } from "./jsdoc.js";
import { STATE } from "./libraries.js";
import type { Linker, Shape } from "./linker.js";
import { commonValue } from "./meanings.js";
import { bindParameter } from "./parameters.js";
import { visitDeclaredType, visitTypeMembers } from "./type-members.js";
import { visitName, visitType } from "./types.js";

/** How a pattern's names get their values. */
interface Binding {
  readonly typed?: boolean;
  readonly shape?: Shape | undefined;
  /** The names stand for what a module exports, as in `const { a } = require("x")`. */
  readonly imports?: boolean;
  /** The names are declared elsewhere. */
  readonly assigns?: boolean;
  /** The value is the global object. */
  readonly isGlobal?: boolean;
}

export function visitVariables(linker: Linker, node: js.VariableDeclaration, docStart = node.start): void {
  for (const { id, init } of node.declarations) {
    const annotation = annotationOf(id);
    const position = id.type === "Identifier" ? linker.positions.get(id) : undefined;
    if (position !== undefined) {
      visitDefinition(linker, position, init, annotation, docStart);
      continue;
    }
    const shape = annotation?.type === "TSTypeLiteral" ? new Map<string, Ref>() : undefined;
    const type = annotation ? visitAnnotation(linker, annotation, shape) : documentedType(linker, docStart);
    if (!annotation && init && bindAwaitedTogether(linker, id, init)) continue;
    const value = init ? visitExpression(linker, init, type) : UNKNOWN;
    if (type !== undefined) bindPattern(linker, id, type, { typed: true, shape });
    else if (init && linker.isGlobalObject(init)) bindPattern(linker, id, UNKNOWN, { isGlobal: true });
    else if (init && !isNullish(init)) {
      bindPattern(linker, id, value, { imports: isImport(init), typed: !linker.isJavaScript });
      if (id.type === "ObjectPattern" && init.type === "CallExpression" && !isImport(init))
        noteTaken(linker, id, value);
    }
  }
}

/** After `const { save } = useForm()`, writing `save` uses the nested function of that name, as an import would. */
function noteTaken({ links, scope }: Linker, pattern: js.ObjectPattern, owner: Ref): void {
  for (const property of pattern.properties) {
    const name = property.type === "Property" && property.shorthand ? keyName(property.key) : undefined;
    const local = name === undefined ? undefined : scope.find(name, VALUE);
    if (name && local && !local.named) local.taken = links.first(links.member(owner, name, NESTED_MEMBER), EXTERNAL);
  }
}

/** Reads `[a, b] = await Promise.all([x, y])` pair by pair. Gives `false` for any other declaration. */
function bindAwaitedTogether(linker: Linker, pattern: js.Node, init: js.Node): boolean {
  const call = init.type === "AwaitExpression" ? init.argument : undefined;
  const list =
    call?.type === "CallExpression" && isMember(call.callee, "Promise", "all") ? call.arguments[0] : undefined;
  if (pattern.type !== "ArrayPattern" || list?.type !== "ArrayExpression") return false;
  if (list.elements.some((it) => it?.type === "SpreadElement") || pattern.elements.length > list.elements.length)
    return false;
  for (const [at, element] of list.elements.entries()) {
    const value = element ? awaited(linker.links, visitExpression(linker, element)) : UNKNOWN;
    const target = pattern.elements[at];
    const binding = { imports: element?.type === "ImportExpression", typed: !linker.isJavaScript };
    if (target) bindPattern(linker, target, target.type === "RestElement" ? UNKNOWN : value, binding);
  }
  return true;
}

/** Reads the type and the first value of a variable or field that is a symbol. */
export function visitDefinition(
  linker: Linker,
  position: number,
  init: js.Node | null,
  annotation: js.TSType | undefined,
  docStart: number,
): void {
  const { meanings } = linker;
  const props = annotation && componentProps(annotation);
  if (props && init?.type === "ArrowFunctionExpression" && annotation.type === "TSTypeReference") {
    visitName(linker, annotation.typeName, TYPE);
    const type = visitType(linker, props);
    bindParameter(linker.links, position, 0, type);
    visitFunction(linker, init, { given: (index) => (index === 0 ? type : UNKNOWN) });
    return;
  }
  const type = annotation ? visitDeclaredType(linker, annotation, position) : documentedType(linker, docStart);
  if (type !== undefined && !annotation) meanings.declare(position, type);
  if (!init) return;
  const value = visitExpression(linker, init, type);
  if (type === undefined && !isNullish(assignedValue(init))) meanings.initialize(position, value);
}

/** The `Props` of React's `FC<Props>`. */
function componentProps(type: js.TSType): js.TSType | undefined {
  if (type.type !== "TSTypeReference") return undefined;
  const name = keyName(type.typeName.type === "TSQualifiedName" ? type.typeName.right : type.typeName);
  return name === "FC" || name === "FunctionComponent" ? type.typeArguments?.params[0] : undefined;
}

export function annotationOf(pattern: js.Node): js.TSType | undefined {
  return (pattern as js.BindingIdentifier).typeAnnotation?.typeAnnotation;
}

/** With `shape`, the type is an object type written in place, and its members are collected there. */
export function visitAnnotation(linker: Linker, type: js.TSType, shape: Map<string, Ref> | undefined): Ref {
  if (!shape || type.type !== "TSTypeLiteral") return visitType(linker, type);
  visitTypeMembers(linker, type.members, undefined, shape);
  return UNKNOWN;
}

/** Gives the names of a pattern, which are in scope already, their parts of `value`. */
export function bindPattern(linker: Linker, pattern: js.Node, value: Ref, binding: Binding): void {
  switch (pattern.type) {
    case "Identifier":
      if (binding.assigns) assignName(linker, pattern, value);
      else bindName(linker, pattern, value, binding);
      break;
    case "AssignmentPattern":
      visitExpression(linker, pattern.right);
      bindPattern(linker, pattern.left, value, binding);
      break;
    case "RestElement":
      bindPattern(linker, pattern.argument, value, binding);
      break;
    case "ArrayPattern": {
      const item = contentOf(linker.links, ITEMS, value);
      for (const [at, element] of pattern.elements.entries()) {
        const part = at === 0 ? ifWrapper(linker.links, STATE, value, item) : item;
        if (element) bindPattern(linker, element, element.type === "RestElement" ? value : part, partOf(binding));
      }
      break;
    }
    case "ObjectPattern":
      for (const property of pattern.properties) {
        if (property.type === "RestElement") bindPattern(linker, property, value, { assigns: binding.assigns });
        else bindPattern(linker, property.value, propertyValue(linker, property, value, binding), partOf(binding));
      }
      break;
    default:
      visitExpression(linker, pattern);
  }
}

function partOf({ typed, imports, assigns }: Binding): Binding {
  return { typed, imports, assigns };
}

function propertyValue(
  linker: Linker,
  property: { key: js.Node; computed: boolean },
  owner: Ref,
  binding: Binding,
): Ref {
  const { key, computed } = property;
  const name = keyName(key, computed);
  if (name !== undefined && binding.isGlobal) return linker.useGlobalProperty(name, key.start);
  if (name !== undefined) return binding.shape?.get(name) ?? linker.links.useMember(owner, name, key.start, VALUE);
  visitExpression(linker, key);
  return UNKNOWN;
}

function bindName(linker: Linker, id: js.Node & { name: string }, value: Ref, binding: Binding): void {
  const local = linker.scope.find(id.name, VALUE);
  if (!local) return;
  if (local.position !== undefined) {
    linker.meanings.initialize(local.position, value);
    return;
  }
  local.value = commonValue(local.value, value);
  local.typed = binding.typed ?? false;
  local.shape = binding.shape;
  local.named = binding.imports ?? false;
  const term = local.named ? linker.links.termOf(value) : undefined;
  // `module.exports` can itself be one symbol, and no property name has recorded this use of it.
  if (term?.[0] === "first") linker.links.use(value, id.start);
}

/** `value` is `undefined` for `null`, which says nothing of a variable's type. */
export function assignName(linker: Linker, id: js.Node & { name: string }, value: Ref | undefined): void {
  linker.use(id.name, id.start, VALUE);
  const local = linker.scope.find(id.name, VALUE);
  if (!local || value === undefined) return;
  if (local.position !== undefined) linker.meanings.assign(local.position, value);
  else if (!local.typed && value !== local.value) {
    local.value = commonValue(local.value, value);
    local.named = false;
  }
}
