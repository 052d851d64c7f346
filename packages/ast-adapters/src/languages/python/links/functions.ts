import { EXTERNAL, type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { ITEMS } from "../../../kit/wrappers.js";
import { isCode, parameterName } from "../syntax.js";
import { typeOf } from "./annotations.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";
import { declareLocals } from "./locals.js";
import { PythonScope } from "./scope.js";
import { runBlock } from "./statements.js";
import { AWAITABLE, CONTEXT, containerOf, contentOf, MAPPING } from "./values.js";

const IMPLICIT_CLASS_METHODS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);
const ACCESSORS = new Set(["setter", "deleter"]);

interface Parameter {
  readonly name: string;
  value: Ref;
}

/** Reads a function's header now, and its body once the scope around it is complete. */
export function defineFunction(
  node: SyntaxNode,
  decorators: readonly string[],
  isMethod: boolean,
  context: Context,
): void {
  const { links } = context;
  const name = node.get("name");
  const parameters = readParameters(node.get("parameters"), context);
  const annotation = node.get("return_type");
  const declared = typeOf(annotation, context);
  const { enclosingClass } = context.scope;
  const [receiver] = parameters;
  if (isMethod && enclosingClass && receiver?.value === UNKNOWN && !decorators.includes("staticmethod")) {
    const takesClass =
      decorators.includes("classmethod") ||
      decorators.includes("classproperty") ||
      IMPLICIT_CLASS_METHODS.has(context.text(name));
    receiver.value = takesClass ? enclosingClass.type : enclosingClass.self;
  }

  const scope = new PythonScope("function", context.scope);
  context.deferred.push(() => {
    const body = node.get("body");
    context.scope = scope;
    bindParameters(parameters, context);
    if (body) {
      declareLocals(body, context);
      // What the body learns of outer variables must not outlive it.
      context.flow.branch(() => runBlock(body, context));
    }
    scope.close();

    const position = name && context.positions.get(name);
    if (position === undefined) return;
    const inferred = scope.yielded ? links.wrap(ITEMS, links.anyOf(scope.yielded)) : links.anyOf(scope.returned);
    let result = annotation ? declared : inferred;
    if (decorators.some((decorator) => decorator.endsWith("contextmanager"))) {
      result = links.wrap(CONTEXT, contentOf(links, ITEMS, result));
    } else if (node.children[0]?.type === "async" && !scope.yielded) result = links.wrap(AWAITABLE, result);
    const isProperty = decorators.some((decorator) => /property$|^getter$/i.test(decorator));
    if (decorators.some((decorator) => ACCESSORS.has(decorator))) links.describe(position, { is: EXTERNAL });
    else links.describe(position, isProperty ? { is: result } : { returns: result });
  });
}

/** Reads defaults and annotations, which belong to the scope around the function. */
export function readParameters(list: SyntaxNode | undefined, context: Context): Parameter[] {
  const parameters: Parameter[] = [];
  for (const node of list?.children ?? []) {
    const name = isCode(node) ? parameterName(node) : undefined;
    if (!name) continue;
    evaluate(node.get("value"), context);
    let value = typeOf(node.get("type"), context);
    const form = (node.type === "typed_parameter" ? node.children[0] : node)?.type;
    if (form === "list_splat_pattern") value = containerOf(context.links, ITEMS, value);
    if (form === "dictionary_splat_pattern") value = containerOf(context.links, MAPPING, value);
    parameters.push({ name: context.text(name), value });
  }
  return parameters;
}

export function bindParameters(parameters: readonly Parameter[], { scope }: Context): void {
  for (const { name, value } of parameters) {
    const variable = scope.variable(name);
    variable.state = { values: [value], names: [] };
    variable.history.push(variable.state);
  }
}
