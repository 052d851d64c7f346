import { CONSTRUCTOR, EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { isCode, lastName, stringContent } from "../syntax.js";
import { standardName, typeOf } from "./annotations.js";
import { BUILTINS, PLAIN_RESULTS, SAME_ITEMS } from "./builtins.js";
import { loadModules, useComputedAttribute } from "./computed-uses.js";
import type { Context } from "./context.js";
import { attributeOf, classOf, evaluate } from "./expressions.js";
import { noteTypeTest } from "./narrowing.js";
import { containerOf, contentOf, eitherKnown, MAPPING, tupleOf } from "./values.js";

const NAMED_LIKE_CLASS = /^(?:_*\p{Lu}|cls$)/u;

/** Records the uses in a call, and gives its result. */
export function evaluateCall(node: SyntaxNode, context: Context): Ref {
  const { links, source } = context;
  const target = node.children[0];
  const list = node.children.at(-1);
  if (!target || !list) return UNKNOWN;
  const isMethod = target.type === "attribute";
  const receiver = isMethod ? evaluate(target.children[0], context) : UNKNOWN;
  const callee = isMethod ? attributeOf(receiver, target, context) : evaluate(target, context);

  const name = target.type === "identifier" ? source.slice(target) : "";
  const isBuiltin = BUILTINS.has(name) && !context.scope.holderOf(name);
  const special = isBuiltin ? name : standardName(callee, context);
  const result = special ? standardCall(special, node, list, context) : undefined;
  if (result !== undefined) return result;

  evaluate(list, context);
  const loaded = loadModules(target, list, context);
  if (loaded !== undefined) return loaded;
  if (callee >= 0 && NAMED_LIKE_CLASS.test(lastName(target, source))) {
    links.use(links.member(callee, CONSTRUCTOR), target.end - 1);
  }
  if (!isMethod) return links.call(callee);
  if (target.children[0]?.type === "string") return EXTERNAL;
  const method = source.slice(target.children.at(-1) ?? target);
  return eitherKnown(links, links.call(callee), containerCall(receiver, method, context));
}

/** The result of a built-in or a `typing` helper. For any other function, it returns `undefined` and reads nothing. */
function standardCall(name: string, call: SyntaxNode, list: SyntaxNode, context: Context): Ref | undefined {
  const { links } = context;
  const nodes = list.type === "argument_list" ? list.children.filter(isCode) : [list];
  const read = (): Ref[] => nodes.map((argument) => evaluate(argument, context));
  const itemsOf = (value = UNKNOWN): Ref => contentOf(links, ITEMS, value);
  switch (name) {
    case "super": {
      const [type] = read();
      const { enclosingClass } = context.scope;
      const isOwn = type === undefined || enclosingClass?.position === undefined;
      return isOwn ? (enclosingClass?.inherited ?? UNKNOWN) : links.super(type);
    }
    case "isinstance":
      noteTypeTest(call, nodes, context);
      return EXTERNAL;
    case "type":
      return classOf(read()[0] ?? UNKNOWN, context);
    case "getattr":
    case "hasattr":
    case "setattr":
    case "delattr": {
      const [owner = UNKNOWN] = read();
      const attribute = stringContent(nodes[1], context.source);
      if (attribute) links.possibleUse(context.text(attribute), attribute.start);
      else if (name === "getattr" && nodes[1]) useComputedAttribute(owner, nodes[1], context);
      return UNKNOWN;
    }
    case "next":
      return itemsOf(read()[0]);
    case "enumerate":
      return links.wrap(ITEMS, tupleOf(links, [EXTERNAL, itemsOf(read()[0])]));
    case "zip":
      return list.find("list_splat") ? undefined : links.wrap(ITEMS, tupleOf(links, read().map(itemsOf)));
    case "cast":
      evaluate(nodes[1], context);
      return typeOf(nodes[0], context);
    case "TypeVar": {
      const bound = nodes.find((argument) => context.source.text.startsWith("bound", argument.start));
      for (const argument of nodes) if (argument !== bound) evaluate(argument, context);
      return classOf(typeOf(bound?.get("value"), context), context);
    }
    case "NewType":
      return read()[1] ?? UNKNOWN;
    default:
      if (SAME_ITEMS.has(name)) return containerOf(links, ITEMS, itemsOf(read()[0]));
      if (!PLAIN_RESULTS.has(name)) return undefined;
      read();
      return EXTERNAL;
  }
}

/** What the method gives if its receiver is a built-in container. */
function containerCall(receiver: Ref, method: string, { links }: Context): Ref {
  switch (method) {
    case "get":
    case "setdefault":
      return contentOf(links, MAPPING, receiver);
    case "pop":
    case "popleft":
      return eitherKnown(links, contentOf(links, ITEMS, receiver), contentOf(links, MAPPING, receiver));
    case "values":
    case "items": {
      const value = contentOf(links, MAPPING, receiver);
      if (value === UNKNOWN) return UNKNOWN;
      return links.wrap(ITEMS, method === "values" ? value : tupleOf(links, [UNKNOWN, value]));
    }
    default:
      return UNKNOWN;
  }
}
