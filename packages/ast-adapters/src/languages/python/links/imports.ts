import type { Ref } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { bindName } from "./assignments.js";
import type { Context } from "./context.js";

/** Reads `import a.b, c as d`. */
export function importModules(statement: SyntaxNode, context: Context): void {
  const { links } = context;
  for (const item of statement.getAll("name")) {
    const alias = item.get("alias");
    const path = item.get("name") ?? item;
    const top = context.text(path.children[0] ?? path);
    const module = links.import(links.module(requestOf(path, context)));
    if (alias) bindImport(context.text(alias), module, context);
    else bindImport(top, links.module(top), context);
  }
}

/** Reads `from .a import b, c as d` and `from a import *`. */
export function importNames(statement: SyntaxNode, context: Context): void {
  const { links } = context;
  const path = statement.get("module_name");
  if (!path) return;
  const module = links.module(requestOf(path, context));
  if (statement.find("wildcard_import")) context.stars.push(links.import(module));
  for (const item of statement.getAll("name")) {
    const name = item.get("name") ?? item;
    const ref = links.import(context.member(module, name));
    bindImport(context.text(item.get("alias") ?? name), ref, context);
  }
}

function bindImport(name: string, ref: Ref, context: Context): void {
  const owner = context.scope.kind === "class" ? context.scope.enclosingClass?.position : undefined;
  if (owner !== undefined) context.links.bind(owner, name, ref);
  bindName(name, [ref], context);
}

/** The dotted name, with the leading dots of a relative import. */
function requestOf(path: SyntaxNode, { source }: Context): string {
  return source.slice(path).replace(/[\s\\]/g, "");
}
