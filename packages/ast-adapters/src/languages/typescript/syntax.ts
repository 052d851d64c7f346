import type * as js from "oxc-parser";
import type { Span } from "../../kit/source.js";

/** A parsed file, from either parser. */
export interface Script {
  readonly body: readonly js.Statement[];
  readonly comments: readonly js.Comment[];
  readonly partial: boolean;
  readonly isJavaScript: boolean;
  readonly generics?: Generics | undefined;
}

/** The type parameters of a component, which are written outside its scripts. */
export interface Generics {
  /** The parsed list, or `undefined` if it has a syntax error. */
  readonly parameters: js.TSTypeParameterDeclaration | undefined;
  readonly written: Span;
  /** The script that sees them. */
  readonly scope: Span;
}

export type FunctionNode = js.Function | js.ArrowFunctionExpression;

/** What functions, methods and function types have in common. */
export interface Signature {
  readonly typeParameters?: js.TSTypeParameterDeclaration | null;
  readonly params: readonly js.ParamPattern[];
  readonly returnType?: js.TSTypeAnnotation | null;
}

/** The expression without the casts and assertions around it. */
export function withoutCasts(node: js.Node): js.Node {
  let inner = node;
  while (
    inner.type === "TSAsExpression" ||
    inner.type === "TSSatisfiesExpression" ||
    inner.type === "TSNonNullExpression" ||
    inner.type === "TSTypeAssertion"
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** What `a = b = value` assigns. */
export function assignedValue(node: js.Node): js.Node {
  let value = withoutCasts(node);
  while (value.type === "AssignmentExpression" && value.operator === "=") value = withoutCasts(value.right);
  return value;
}

/** The object literal that an expression is, frozen or not. */
export function objectLiteral(node: js.Node): js.ObjectExpression | undefined {
  const isFrozen = node.type === "CallExpression" && isMember(node.callee, "Object", "freeze");
  const value = isFrozen && node.arguments[0] ? withoutCasts(node.arguments[0]) : node;
  return value.type === "ObjectExpression" ? value : undefined;
}

export function isFunction(node: js.Node | null | undefined): node is FunctionNode {
  return node?.type === "ArrowFunctionExpression" || node?.type === "FunctionExpression";
}

/** By convention, a function with such a name is a constructor. */
export function isCapitalized(name: string): boolean {
  return /^_*[A-Z]/.test(name);
}

export function isNullish(node: js.Node): boolean {
  return node.type === "Literal" ? node.raw === "null" : isNamed(node, "undefined");
}

export function isNamed(node: js.Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}

/** Whether the node is `owner.name`. */
export function isMember(node: js.Node, owner: string, name: string): boolean {
  return (
    node.type === "MemberExpression" && isNamed(node.object, owner) && keyName(node.property, node.computed) === name
  );
}

export function stringValue(node: js.Node | null | undefined): string | undefined {
  if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The parts of a string that a template or `+` builds. One that is computed is `undefined`. */
export function stringParts(node: js.Node): (string | undefined)[] {
  const partsOf = (operand: js.Node): (string | undefined)[] =>
    operand.type === "TemplateLiteral"
      ? operand.quasis.flatMap(({ value, tail }) => (tail ? [value.raw] : [value.raw, undefined]))
      : [stringValue(operand)];
  const operands: js.Node[] = [];
  let first = node;
  for (; first.type === "BinaryExpression" && first.operator === "+"; first = first.left) operands.push(first.right);
  return [first, ...operands.reverse()].flatMap(partsOf);
}

/** The name of a property, unless it takes running the code to know it. */
export function keyName(key: js.Node, computed = false): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return key.type === "Literal" ? String(key.value) : stringValue(key);
}

/** The `"x"` of `require("x")`. */
export function requiredModule(node: js.Node): string | undefined {
  return node.type === "CallExpression" && isNamed(node.callee, "require") ? stringValue(node.arguments[0]) : undefined;
}

/** The last name of what is called: `get` in `get()` and in `a.get()`. */
export function calleeName({ callee }: js.CallExpression): string | undefined {
  return callee.type === "MemberExpression" ? keyName(callee.property, callee.computed) : keyName(callee);
}

/** Whether a value only imports: `require("x")`, `require("x").y` or `await import("x")`. */
export function isImport(node: js.Node): boolean {
  let inner = withoutCasts(node);
  while (inner.type === "MemberExpression") inner = inner.object;
  if (inner.type === "AwaitExpression") return inner.argument.type === "ImportExpression";
  return requiredModule(inner) !== undefined;
}

/** The names that a parameter or a destructuring pattern declares. */
export function boundNames(pattern: js.Node | null, names: js.BindingIdentifier[] = []): js.BindingIdentifier[] {
  switch (pattern?.type) {
    case "Identifier":
      names.push(pattern as js.BindingIdentifier);
      break;
    case "ObjectPattern":
      for (const property of pattern.properties) boundNames(property, names);
      break;
    case "ArrayPattern":
      for (const element of pattern.elements) boundNames(element, names);
      break;
    case "Property":
      return boundNames(pattern.value, names);
    case "AssignmentPattern":
      return boundNames(pattern.left, names);
    case "RestElement":
      return boundNames(pattern.argument, names);
    case "TSParameterProperty":
      return boundNames(pattern.parameter, names);
  }
  return names;
}

/** Visits the statements that run as part of `statements`, in blocks, branches and loops too, but not in functions. */
export function eachStatement(statements: readonly js.Node[], visit: (node: js.Node, nested: boolean) => void): void {
  const pending: js.Node[] = [];
  for (const statement of statements) {
    for (let node: js.Node | undefined = statement; node; node = pending.pop()) {
      visit(node, node !== statement);
      pushInner(node, pending);
    }
  }
}

/** The object literals that a function returns, directly or through a constant. */
export function returnedObjects({ body }: FunctionNode): js.ObjectExpression[] {
  if (!body) return [];
  const values: js.Node[] = body.type === "BlockStatement" ? [] : [body];
  const constants: js.VariableDeclarator[] = [];
  eachStatement([body], (node) => {
    if (node.type === "ReturnStatement" && node.argument) values.push(node.argument);
    else if (node.type === "VariableDeclaration" && node.kind === "const") constants.push(...node.declarations);
  });
  return values.flatMap((returned) => {
    const value = withoutCasts(returned);
    const written = value.type === "Identifier" ? constants.find(({ id }) => isNamed(id, value.name))?.init : value;
    return (written && objectLiteral(withoutCasts(written))) ?? [];
  });
}

/** Visits the nodes that lie directly in a node. */
export function eachChild(node: js.Node, visit: (child: js.Node) => void): void {
  for (const key in node) {
    const part: unknown = node[key as keyof js.Node];
    if (typeof part !== "object" || part === null) continue;
    if (!Array.isArray(part)) visit(part as js.Node);
    else for (const item of part) if (item) visit(item);
  }
}

/** Pushes the last one first, so that they are popped in source order. */
function pushInner(node: js.Node, pending: js.Node[]): void {
  switch (node.type) {
    case "BlockStatement":
      pushReversed(node.body, pending);
      break;
    case "IfStatement":
      if (node.alternate) pending.push(node.alternate);
      pending.push(node.consequent);
      break;
    case "TryStatement":
      if (node.finalizer) pending.push(node.finalizer);
      if (node.handler) pending.push(node.handler.body);
      pending.push(node.block);
      break;
    case "SwitchStatement":
      pushReversed(node.cases, pending);
      break;
    case "SwitchCase":
      pushReversed(node.consequent, pending);
      break;
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      pending.push(node.body);
  }
}

function pushReversed(nodes: readonly js.Node[], pending: js.Node[]): void {
  for (let at = nodes.length - 1; at >= 0; at--) pending.push(nodes[at] as js.Node);
}

/** `A.B.C` as its three identifiers. */
export function nameParts(name: js.Node): js.Node[] {
  return name.type === "TSQualifiedName" ? [...nameParts(name.left), name.right] : [name];
}
