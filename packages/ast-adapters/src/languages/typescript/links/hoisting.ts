import type { Spaces } from "@arch-index/model";
import type * as js from "oxc-parser";
import { ANY_SPACE, NAMESPACE, TYPE, VALUE } from "../spaces.js";
import { boundNames, eachStatement, keyName, nameParts } from "../syntax.js";
import { declareImports, declareRequired } from "./imports.js";
import type { Linker } from "./linker.js";

/** Declares the names of a block before its code is read. A function's body also takes every `var` below it. */
export function hoist(linker: Linker, statements: readonly js.Node[], isBody: boolean): void {
  for (const statement of statements) {
    const node = declarationOf(statement);
    if (node.type === "ImportDeclaration") declareImports(linker, node);
    else if (node.type === "TSImportEqualsDeclaration") declareRequired(linker, node.id, node.moduleReference);
    else if (node.type !== "VariableDeclaration") declareAll(linker, node);
    else if (isBody || node.kind !== "var") {
      declareAll(linker, node);
      if (linker.frame) continue;
      // Functions written above a top-level `require` can use what it imports.
      for (const { id, init } of node.declarations) if (init) declareRequired(linker, id, init);
    }
  }
  if (!isBody || (!linker.hasVar && linker.frame)) return;
  eachStatement(statements, (statement, nested) => {
    const node = loopVariables(statement) ?? (nested ? statement : undefined);
    if (
      node?.type === "VariableDeclaration" ? node.kind === "var" : node?.type === "FunctionDeclaration" && !linker.frame
    ) {
      declareAll(linker, node as js.Node);
    }
  });
}

export function declarationOf(statement: js.Node): js.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

/** The nodes that name what a declaration declares. */
export function declaredNames(node: js.Node): readonly js.Node[] {
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.reduce<js.BindingIdentifier[]>((names, { id }) => boundNames(id, names), []);
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "ClassDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSEnumDeclaration":
      return node.id ? [node.id] : NO_NAMES;
    case "TSModuleDeclaration":
      return node.global || node.id.type === "Literal" ? NO_NAMES : nameParts(node.id).slice(0, 1);
    default:
      return NO_NAMES;
  }
}

const NO_NAMES: readonly js.Node[] = [];

function declareAll(linker: Linker, node: js.Node): void {
  for (const id of declaredNames(node)) declare(linker, id, spacesDeclaredBy(node));
}

/** Declares a name, as a symbol if it is one. */
export function declare(linker: Linker, id: js.Node, spaces: Spaces): void {
  const position = linker.frame ? undefined : linker.positions.get(id);
  const isOverload = position !== undefined && linker.table.sites[position]?.key !== id;
  if (isOverload) return;
  const local = linker.declare(keyName(id) ?? "", spaces);
  local.nested = linker.table.nested.get(id);
  if (position === undefined) return;
  local.position = position;
  local.value = linker.links.symbol(position);
  local.named = true;
}

function spacesDeclaredBy({ type }: js.Node): Spaces {
  if (type === "TSInterfaceDeclaration" || type === "TSTypeAliasDeclaration") return TYPE;
  if (type === "ClassDeclaration") return VALUE | TYPE;
  if (type === "TSModuleDeclaration") return VALUE | NAMESPACE;
  return type === "TSEnumDeclaration" ? ANY_SPACE : VALUE;
}

function loopVariables(node: js.Node): js.VariableDeclaration | undefined {
  const head =
    node.type === "ForStatement"
      ? node.init
      : node.type === "ForInStatement" || node.type === "ForOfStatement"
        ? node.left
        : null;
  return head?.type === "VariableDeclaration" ? head : undefined;
}
