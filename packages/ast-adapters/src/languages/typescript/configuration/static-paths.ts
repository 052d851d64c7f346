import { posix } from "node:path";
import type * as js from "oxc-parser";
import { isNamed, keyName, stringValue, withoutCasts } from "../syntax.js";

/** How many expressions one path may take, since constants can refer to each other in a cycle. */
const MAX_STEPS = 200;
/** Stands for the configuration file itself, of which only the folder matters. */
const OWN_FILE = "./_";

type Arguments = ReadonlyMap<string, string | undefined>;

/**
 * The text that an expression gives, if that takes only strings, the file's `definitions` and Node's functions for
 * paths. The file's folder is `.`, and the working directory is `/`.
 */
export function staticPath(root: js.Node, definitions: ReadonlyMap<string, js.Node | undefined>): string | undefined {
  let steps = 0;

  function evaluate(written: js.Node | null | undefined, given: Arguments): string | undefined {
    if (!written || steps++ > MAX_STEPS) return undefined;
    const node = withoutCasts(written);
    switch (node.type) {
      case "Identifier":
        if (given.has(node.name)) return given.get(node.name);
        if (node.name === "__dirname") return ".";
        return node.name === "__filename" ? OWN_FILE : evaluate(definitions.get(node.name), given);
      case "MemberExpression": {
        const name = keyName(node.property, node.computed);
        if (node.object.type === "MetaProperty")
          return name === "dirname" ? "." : name === "env" ? undefined : OWN_FILE;
        return name === "pathname" || name === "href" ? evaluate(node.object, given) : undefined;
      }
      case "BinaryExpression":
        return node.operator === "+" ? evaluateAll([node.left, node.right], given)?.join("") : undefined;
      case "TemplateLiteral": {
        const values = evaluateAll(node.expressions, given);
        return values && node.quasis.map(({ value }, at) => value.cooked + (values[at] ?? "")).join("");
      }
      case "NewExpression": {
        const [path, base] = (isNamed(node.callee, "URL") && evaluateAll(node.arguments, given)) || [];
        return path === undefined || base === undefined ? undefined : join([posix.dirname(`${base}_`), path]);
      }
      case "CallExpression":
        return call(node, given);
      default:
        return stringValue(node);
    }
  }

  function evaluateAll(nodes: readonly js.Node[], given: Arguments): string[] | undefined {
    const values = nodes.map((node) => evaluate(node, given));
    return values.every((value) => value !== undefined) ? values : undefined;
  }

  function call({ callee, arguments: nodes }: js.CallExpression, given: Arguments): string | undefined {
    const values = evaluateAll(nodes, given);
    if (!values) return undefined;
    const helper = callee.type === "Identifier" ? definitions.get(callee.name) : undefined;
    if (helper && "params" in helper && "body" in helper) {
      const [first] = helper.body?.type === "BlockStatement" ? helper.body.body : [helper.body];
      const passed = new Map(helper.params.map((parameter, at) => [keyName(parameter) ?? "", values[at]]));
      return evaluate(first?.type === "ReturnStatement" ? first.argument : first, passed);
    }
    const [first = ""] = values;
    const isMethod = callee.type === "MemberExpression";
    switch (keyName(isMethod ? callee.property : callee)) {
      case "resolve":
        if (isMethod && isNamed(callee.object, "require")) return first;
        return join(first.startsWith(".") && stringValue(nodes[0]) === undefined ? values : ["/", ...values]);
      case "join":
        return join(values);
      case "dirname":
        return join([first, ".."]);
      case "cwd":
        return "/";
      case "fileURLToPath":
      case "normalizePath":
        return first;
      default:
        return undefined;
    }
  }

  return evaluate(root, new Map());
}

/** It keeps the start, which says where the path begins, and a `..` after `/`, which normalizing would drop. */
function join(parts: readonly string[]): string {
  const path = posix.join(".", ...parts);
  return parts[0]?.startsWith("/") ? `/${path}` : `./${path}`;
}
