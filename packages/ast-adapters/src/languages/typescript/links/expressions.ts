import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { contentOf, ITEMS, ifWrapper } from "../../../kit/wrappers.js";
import { isExportsObject } from "../assignments.js";
import { VALUE } from "../spaces.js";
import { isNamed, isNullish, keyName, stringValue } from "../syntax.js";
import { visitAssignment } from "./assignments.js";
import { visitCall, visitNew } from "./calls.js";
import { visitClass } from "./classes.js";
import { useComputedMember } from "./computed-uses.js";
import { PROMISE, union } from "./containers.js";
import { visitFunction } from "./functions.js";
import { importedModule, wholeModule } from "./imports.js";
import { BOXES } from "./libraries.js";
import type { Linker } from "./linker.js";
import { loadByBuiltPath } from "./loaded-modules.js";
import { commonValue } from "./meanings.js";
import { narrow } from "./narrowing.js";
import { visitElement, visitObject } from "./objects.js";
import { givenToFunction } from "./parameters.js";
import { visitType, visitTypeArguments } from "./types.js";

/** Records the uses in an expression, and gives its value. `expected` is the type that its context calls for. */
export function visitExpression(linker: Linker, node: js.Node, expected: Ref = UNKNOWN): Ref {
  if (node.type === "Identifier") {
    if (node.name === "exports" && !linker.scope.find("exports", VALUE)) return ownExports(linker);
    return node.name === "undefined" ? UNKNOWN : linker.use(node.name, node.start, VALUE);
  }
  if (!linker.descend()) return UNKNOWN;
  const value = compoundValue(linker, node, expected);
  linker.depth--;
  return value;
}

function compoundValue(linker: Linker, node: js.Node, expected: Ref): Ref {
  const { links } = linker;
  switch (node.type) {
    case "MemberExpression":
      if (isExportsObject(node)) return ownExports(linker);
      return memberOf(linker, node, visitExpression(linker, node.object));
    case "Literal":
      return node.raw === "null" ? UNKNOWN : EXTERNAL;
    case "CallExpression":
      return visitCall(linker, node, expected);
    case "ThisExpression":
      return linker.self.value;
    case "Super":
      return linker.self.parent ?? UNKNOWN;
    case "AssignmentExpression":
      return visitAssignment(linker, node);
    case "BinaryExpression": {
      // A long sum is a deep tree, which a loop reads without using the stack.
      let operand: js.Node = node;
      for (; operand.type === "BinaryExpression"; operand = operand.left) visitExpression(linker, operand.right);
      visitExpression(linker, operand);
      return EXTERNAL;
    }
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return visitFunction(
        linker,
        node,
        expected < 0 ? undefined : { given: (at) => givenToFunction(links, expected, at) },
      );
    case "LogicalExpression":
      if (node.operator !== "&&") return visitAlternatives(linker, node.left, node.right, expected);
      visitExpression(linker, node.left);
      return narrow(linker, node.left, () => visitExpression(linker, node.right, expected));
    case "ConditionalExpression":
      visitExpression(linker, node.test);
      return visitAlternatives(linker, node.consequent, node.alternate, expected, node.test);
    case "ObjectExpression":
      return visitObject(linker, node, expected);
    case "ArrayExpression":
      return visitArray(linker, node, expected);
    case "NewExpression":
      return visitNew(linker, node);
    case "UnaryExpression":
    case "UpdateExpression":
      visitExpression(linker, node.argument);
      return EXTERNAL;
    case "SpreadElement":
      return contentOf(links, ITEMS, visitExpression(linker, node.argument));
    case "AwaitExpression":
      return contentOf(links, PROMISE, visitExpression(linker, node.argument));
    case "YieldExpression":
      if (node.argument) visitExpression(linker, node.argument);
      return UNKNOWN;
    case "ChainExpression":
    case "TSNonNullExpression":
    case "JSXExpressionContainer":
    case "JSXSpreadChild":
      return visitExpression(linker, node.expression, expected);
    case "TSInstantiationExpression":
      visitTypeArguments(linker, node.typeArguments);
      return visitExpression(linker, node.expression);
    case "TSAsExpression":
    case "TSTypeAssertion":
    case "TSSatisfiesExpression": {
      const { typeAnnotation } = node;
      if (typeAnnotation.type === "TSTypeReference" && isNamed(typeAnnotation.typeName, "const")) {
        return visitExpression(linker, node.expression, expected);
      }
      const type = visitType(linker, typeAnnotation);
      const value = visitExpression(linker, node.expression, type);
      return node.type === "TSSatisfiesExpression" ? value : type;
    }
    case "TemplateLiteral":
      for (const expression of node.expressions) visitExpression(linker, expression);
      return EXTERNAL;
    case "TaggedTemplateExpression":
      visitTypeArguments(linker, node.typeArguments);
      visitExpression(linker, node.quasi);
      return links.call(visitExpression(linker, node.tag));
    case "SequenceExpression":
      return node.expressions.reduce<Ref>((_, expression) => visitExpression(linker, expression), UNKNOWN);
    case "ClassExpression":
      return visitClass(linker, node);
    case "ImportExpression": {
      const request = stringValue(node.source);
      visitExpression(linker, node.source);
      loadByBuiltPath(linker, node.source);
      return links.wrap(PROMISE, request === undefined ? UNKNOWN : importedModule(linker, request));
    }
    case "JSXElement":
      visitElement(linker, node);
      return EXTERNAL;
    case "JSXFragment":
      for (const child of node.children) visitExpression(linker, child);
      return EXTERNAL;
    case "PrivateIdentifier":
      return privateMember(linker, node) ?? UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** Records the use of the property in `owner.name` or `owner[key]`, and gives its value. */
export function memberOf(linker: Linker, node: js.MemberExpression, owner: Ref, isCalled = false): Ref {
  const { links, self } = linker;
  const { object, property } = node;
  const name = node.computed ? stringValue(property) : keyName(property);
  if (name === undefined) {
    useComputedMember(linker, owner, property, visitExpression(linker, property), isCalled);
    return contentOf(links, ITEMS, owner);
  }
  if (object.type === "ThisExpression") {
    if (self.hidden?.has(name)) return UNKNOWN;
    if (name === "constructor") return self.owner === undefined ? UNKNOWN : links.symbol(self.owner);
  } else if (owner === UNKNOWN && object.type === "Identifier") {
    const known = linker.scope.find(object.name, VALUE)?.shape?.get(name);
    if (known !== undefined) return known;
  }
  if (name === "prototype") return links.instance(owner);
  if (name === "constructor") return UNKNOWN;
  if (linker.isGlobalObject(object)) return linker.useGlobalProperty(name, property.start);
  const own = property.type === "PrivateIdentifier" && owner < 0 ? privateMember(linker, property) : undefined;
  const member = own ?? linker.links.useMember(owner, name, property.start, VALUE);
  // A library's container, such as a React or Vue ref, can hold one of the project's values.
  if (!BOXES.includes(name)) return member;
  return ifWrapper(links, name, owner, links.either(member, UNKNOWN));
}

/** A `#name` is a member of the class around it, whatever it is read from. */
function privateMember({ links, meanings, self }: Linker, node: js.PrivateIdentifier): Ref | undefined {
  const position = self.owner === undefined ? undefined : meanings.memberOf(self.owner, `#${node.name}`);
  return position === undefined ? undefined : links.use(links.symbol(position), node.start);
}

function ownExports(linker: Linker): Ref {
  return wholeModule(linker, linker.links.file());
}

function visitAlternatives(linker: Linker, first: js.Node, second: js.Node, expected: Ref, test?: js.Node): Ref {
  const visitFirst = (): Ref => visitExpression(linker, first, expected);
  const left = test ? narrow(linker, test, visitFirst) : visitFirst();
  const right = visitExpression(linker, second, expected);
  if (isNullish(first)) return right;
  const isEmpty = second.type === "ArrayExpression" && second.elements.length === 0;
  return isEmpty || isNullish(second) ? left : union(linker.links, left, right);
}

function visitArray(linker: Linker, node: js.ArrayExpression, expected: Ref): Ref {
  const expectedItem = contentOf(linker.links, ITEMS, expected);
  let item: Ref | undefined;
  for (const element of node.elements)
    if (element) item = commonValue(item, visitExpression(linker, element, expectedItem));
  return linker.links.wrap(ITEMS, item ?? UNKNOWN);
}
