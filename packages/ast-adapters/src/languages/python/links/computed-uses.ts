import { COMPUTED_PART, type Ref, UNKNOWN } from "@arch-index/model";
import { builtName } from "../../../kit/built-names.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { isCode, lastName } from "../syntax.js";
import type { Context } from "./context.js";

const PLACEHOLDER = /%(?:\(\w+\))?[sd]|\{\w*\}/;
const OWN_PACKAGE = /^(?:package\s*=\s*)?__(?:package|name)__$/;

/** Records what `getattr(owner, name)` may use, where only running the code tells the name. */
export function useComputedAttribute(owner: Ref, name: SyntaxNode, context: Context): void {
  const pattern = builtName(stringParts(name, context));
  // Such a name may be a subclass's, so it counts for any owner.
  if (pattern !== undefined) context.links.possibleUse(pattern, name.start);
  else context.links.useAnyMember(owner, COMPUTED_PART, name.start);
}

/** Records the modules that a call loads if it is one of `import_module` or `__import__`, and then gives its result. */
export function loadModules(callee: SyntaxNode, list: SyntaxNode, context: Context): Ref | undefined {
  const { links, source } = context;
  const called = lastName(callee, source);
  if (called !== "import_module" && called !== "__import__") return undefined;
  const [name, anchor] = list.children.filter(isCode);
  if (!name) return undefined;
  const parts = stringParts(name, context);
  const isInOwnPackage = /^(?:f["']\{)?__(?:package|name)__\b/.test(source.slice(name));
  let request = parts.map((part, at) => part ?? (isInOwnPackage && at === 0 ? "" : "*")).join("");
  if (request.startsWith(".") && !isInOwnPackage && !(anchor && OWN_PACKAGE.test(source.slice(anchor)))) {
    const outer = anchor ? stringParts(anchor.get("value") ?? anchor, context) : [undefined];
    request = outer.map((part) => part ?? "*").join("") + request;
  }
  // Without any fixed word or folder, it could be every module.
  if (!/^[\w.*]+$/.test(request) || !/^\.|\w/.test(request)) return undefined;
  const modules = links.module(request);
  if (request.includes("*")) {
    links.useAnyMember(modules, COMPUTED_PART, name.start);
    return UNKNOWN;
  }
  links.import(modules);
  // `__import__("a.b")` gives `a`.
  return called === "import_module" ? modules : UNKNOWN;
}

/** The parts of a string that an f-string, `+`, `%` or `format` builds. One that is computed is `undefined`. */
function stringParts(node: SyntaxNode | undefined, context: Context, depth = 0): (string | undefined)[] {
  const [left, operator, right] = node?.children ?? [];
  const partsOf = (inner: SyntaxNode | undefined): (string | undefined)[] =>
    depth < 8 ? stringParts(inner, context, depth + 1) : [undefined];
  const filled = (template: SyntaxNode | undefined): (string | undefined)[] =>
    partsOf(template).flatMap((part) =>
      part?.split(PLACEHOLDER).flatMap((text, at) => (at ? [undefined, text] : text)),
    );
  switch (node?.type) {
    case "string":
      return node.children
        .slice(1, -1)
        .map((part) => (part.type === "string_content" ? context.text(part) : undefined));
    case "binary_operator":
      if (operator?.type === "+") return [...partsOf(left), ...partsOf(right)];
      return operator?.type === "%" ? filled(left) : [undefined];
    case "call":
      return left?.type === "attribute" && lastName(left, context.source) === "format"
        ? filled(left.children[0])
        : [undefined];
    default:
      return [undefined];
  }
}
