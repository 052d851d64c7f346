import { EXTERNAL, FUNCTION_WRAPPER, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { words } from "../../../kit/words.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { readModule } from "../grammar/module.js";
import { firstCode, isCode, lastName, stringContent } from "../syntax.js";
import type { Context } from "./context.js";
import { classOf, evaluate } from "./expressions.js";
import { AWAITABLE, CONTEXT, MAPPING, tupleOf } from "./values.js";

const TYPE_MODULES = words("typing typing_extensions collections collections.abc contextlib asyncio");
const TRANSPARENT = words("Optional Union ClassVar Final Required NotRequired ReadOnly InitVar Mapped");
const SAYS_NOTHING = words("Any object type Type Final ClassVar TypeAlias");
const SEQUENCES = words(`list set frozenset deque List Set FrozenSet Deque AbstractSet MutableSet Collection Sequence
  MutableSequence Iterable Iterator Generator AsyncIterable AsyncIterator AsyncGenerator`);
const MAPPINGS = words("dict defaultdict Dict DefaultDict OrderedDict Mapping MutableMapping ChainMap");
const CONTEXTS = words("ContextManager AsyncContextManager AbstractContextManager AbstractAsyncContextManager");
const AWAITABLES = words("Awaitable Coroutine Future Task");
const OTHER_FORMS = words("Annotated Literal Callable Tuple tuple Type type");
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

/** Records the uses in an annotation, and gives a value of that type. */
export function typeOf(node: SyntaxNode | undefined, context: Context): Ref {
  if (!node) return UNKNOWN;
  switch (node.type) {
    case "type":
    case "parenthesized_expression":
      return typeOf(firstCode(node), context);
    case "identifier":
      return namedType(context.text(node), node.start, context);
    case "attribute":
      return instanceOf(evaluate(node, context), lastName(node, context.source), context);
    case "member_type": {
      const owner = classOf(typeOf(node.children[0], context), context);
      return context.links.instance(context.member(owner, node.children.at(-1) ?? node));
    }
    case "string":
      return quotedType(node, context);
    case "union_type":
    case "binary_operator":
      return unionOf(node.children.filter(isCode), context);
    case "subscript":
    case "generic_type":
      return genericType(node, evaluate(node.children[0], context), context);
    case "list":
    case "tuple":
      for (const item of node.children) typeOf(item, context);
      return UNKNOWN;
    case "none":
      return EXTERNAL;
    default:
      evaluate(node, context);
      return UNKNOWN;
  }
}

/** Whether an assigned value is plainly a type, as in `Items = list[Item]` or `Shape = Circle | Square`. */
export function looksLikeType(node: SyntaxNode | undefined, context: Context): boolean {
  if (node?.type === "binary_operator") return node.get("operator")?.type === "|" && !node.find("string");
  const name = node?.type === "subscript" ? lastName(node, context.source) : "";
  return [TRANSPARENT, SEQUENCES, MAPPINGS, CONTEXTS, AWAITABLES, OTHER_FORMS].some((names) => names.has(name));
}

/** The original name of something imported from `typing` or a module like it. */
export function standardName(ref: Ref, { links }: Context): string | undefined {
  const term = links.termOf(ref);
  if (term?.[0] !== "member") return undefined;
  let owner = links.termOf(term[1]);
  if (owner?.[0] === "member" && owner[2] === "abc") owner = links.termOf(owner[1]);
  return owner?.[0] === "module" && TYPE_MODULES.has(owner[1]) ? term[2] : undefined;
}

/** The type `head[…]`, where `node` is the whole of it. */
export function genericType(node: SyntaxNode, head: Ref, context: Context): Ref {
  const { links } = context;
  const list = node.type === "subscript" ? node.getAll("subscript") : node.children[1]?.children.filter(isCode);
  const parts = list ?? [];
  const standard = standardName(head, context);
  const name = standard ?? lastName(node, context.source);
  if (TRANSPARENT.has(name)) return unionOf(parts, context);
  if (name === "Literal" || name === "Annotated") {
    const values = parts.map((part, at) => (at === 0 && name === "Annotated" ? typeOf : evaluate)(part, context));
    return name === "Annotated" ? (values[0] ?? UNKNOWN) : UNKNOWN;
  }

  const types = parts.map((part) => typeOf(part, context));
  const first = types[0] ?? UNKNOWN;
  const last = types.at(-1) ?? UNKNOWN;
  const isBuiltin = head === EXTERNAL || links.termOf(head)?.[0] === "first";
  if (standard === undefined && !isBuiltin) return links.instance(head);
  if (SEQUENCES.has(name)) return links.wrap(ITEMS, first);
  if (MAPPINGS.has(name)) return links.wrap(MAPPING, last);
  if (CONTEXTS.has(name)) return links.wrap(CONTEXT, first);
  if (AWAITABLES.has(name)) return links.wrap(AWAITABLE, last);
  if (name === "Callable") return links.wrap(FUNCTION_WRAPPER, last);
  if (name === "type" || name === "Type") return classOf(first, context);
  if (name !== "tuple" && name !== "Tuple") return links.instance(head);
  const isOpen = context.text(parts.at(-1) ?? node) === "...";
  return isOpen ? links.wrap(ITEMS, first) : tupleOf(links, types);
}

function unionOf(parts: readonly SyntaxNode[], context: Context): Ref {
  const present = parts.filter((part) => (part.type === "type" ? part.children[0] : part)?.type !== "none");
  const types = present.map((part) => typeOf(part, context));
  return context.links.anyOf(types);
}

function namedType(name: string, offset: number, context: Context): Ref {
  // An annotation may name a class that its own class defines further down.
  const owner = context.scope.kind === "class" ? context.scope.enclosingClass?.position : undefined;
  const isUnbound = owner !== undefined && !context.scope.holderOf(name) && /^[A-Z]/.test(name);
  const later = isUnbound ? context.storedValues.memberOf(owner, name) : undefined;
  if (later === undefined) return instanceOf(context.read(name, offset), name, context);
  return context.links.instance(context.links.use(context.links.symbol(later), offset));
}

function instanceOf(type: Ref, name: string, context: Context): Ref {
  if (name === "Self") return context.scope.enclosingClass?.self ?? UNKNOWN;
  const saysNothing = SAYS_NOTHING.has(name) && context.links.termOf(type)?.[0] !== "symbol";
  return saysNothing ? UNKNOWN : context.links.instance(type);
}

function quotedType(node: SyntaxNode, context: Context): Ref {
  const content = stringContent(node, context.source);
  if (!content) return UNKNOWN;
  const text = context.text(content);
  if (IDENTIFIER.test(text)) return text === "None" ? EXTERNAL : namedType(text, content.start, context);
  return typeOf(firstCode(firstCode(readModule(`(${text})`, content.start - 1))), context);
}
