import { BOUND, FILE_SCOPE, GLOBAL_SCOPE, type Ref, type Scope, UNKNOWN } from "@arch-index/model";
import type * as js from "oxc-parser";
import { ANY_SPACE, NAMESPACE, TYPE, VALUE } from "../spaces.js";
import { listsExports } from "../symbols/exported-names.js";
import { eachStatement, type Generics, keyName, nameParts, withoutCasts } from "../syntax.js";
import { replaceModule } from "./commonjs.js";
import { visitExpression } from "./expressions.js";
import { declarationOf, declare, declaredNames, hoist } from "./hoisting.js";
import { declareAlias, exportOf, importedModule } from "./imports.js";
import type { Linker } from "./linker.js";
import { visitStatement } from "./statements.js";
import { declareTypeParameters, visitName } from "./types.js";

/** A file or a namespace. */
export interface Module {
  /** Where its exports are bound. */
  readonly scope: Scope;
  readonly exportsAll: boolean;
  readonly ambient: boolean;
  readonly generics?: Generics | undefined;
}

/** Reads the statements of a file or namespace in the current scope, and binds what they export. */
export function visitModule(linker: Linker, statements: readonly js.Node[], module: Module): void {
  hoist(linker, statements, true);
  for (const statement of statements) {
    const node = declarationOf(statement);
    if (node.type === "TSImportEqualsDeclaration") declareDottedImport(linker, node);
  }
  // A component's type parameters can name what its scripts declare, and are in scope in only one of them.
  const { parameters, scope } = module.generics ?? {};
  const isGeneric = ({ start }: js.Node): boolean => scope !== undefined && start >= scope.start && start < scope.end;
  for (const statement of statements) if (!isGeneric(statement)) visitModuleStatement(linker, statement, module);
  declareTypeParameters(linker, parameters);
  for (const statement of statements) if (isGeneric(statement)) visitModuleStatement(linker, statement, module);
  if (!module.exportsAll) return;
  eachStatement(statements, (statement, nested) => {
    if (nested && statement.type === "VariableDeclaration" && statement.kind !== "var") return;
    for (const position of bindDeclared(linker, statement, module.scope)) {
      if (module.scope === GLOBAL_SCOPE && !module.ambient && !("declare" in statement && statement.declare)) {
        linker.meanings.scriptGlobals.add(position);
      }
    }
  });
}

function visitModuleStatement(linker: Linker, statement: js.Node, module: Module): void {
  const { links } = linker;
  const { scope } = module;
  const node = declarationOf(statement);
  switch (statement.type) {
    case "ExportAllDeclaration": {
      const source = importedModule(linker, statement.source.value);
      if (statement.exported) bindExport(linker, scope, keyName(statement.exported) ?? "", source);
      else links.star(scope, source);
      return;
    }
    case "ExportDefaultDeclaration":
      bindExport(linker, scope, "default", visitExported(linker, node, statement.start));
      return;
    case "TSExportAssignment": {
      const value = visitExported(linker, statement.expression, statement.start);
      if (scope === FILE_SCOPE) replaceModule(linker, value);
      return;
    }
    case "ExportNamedDeclaration":
      if (statement.declaration) bindDeclared(linker, node, scope);
      else visitExportList(linker, statement, scope);
  }
  if (node.type === "TSModuleDeclaration") visitNamespace(linker, node, module.ambient);
  else if (node.type === "TSImportEqualsDeclaration") {
    const value = linker.use(node.id.name, node.id.start, ANY_SPACE);
    if (node !== statement) links.bind(scope, node.id.name, value);
  } else visitStatement(linker, node, statement.start);
}

function bindExport({ links }: Linker, scope: Scope, name: string, value: Ref): void {
  links.bind(scope, name, value, name === "default" ? BOUND.unstarred : 0);
}

/** Binds the symbols that a declaration names, and gives their positions. */
function bindDeclared({ links, table }: Linker, node: js.Node, scope: Scope): number[] {
  const positions: number[] = [];
  for (const id of declaredNames(node)) {
    const position = table.positions.get(id);
    const site = position === undefined ? undefined : table.sites[position];
    if (position === undefined || site?.key !== id) continue;
    links.bind(scope, site.name, links.symbol(position));
    positions.push(position);
  }
  return positions;
}

function visitExportList(linker: Linker, node: js.ExportNamedDeclaration, scope: Scope): void {
  const source = node.source && importedModule(linker, node.source.value);
  for (const { local, exported } of node.specifiers) {
    const name = keyName(local) ?? "";
    const value =
      source === null ? linker.use(name, local.start, ANY_SPACE) : exportOf(linker, source, name, ANY_SPACE);
    if (source !== null) linker.links.use(value, local.start);
    bindExport(linker, scope, keyName(exported) ?? "", value);
  }
}

/** Reads what follows `export default` or `export =`, and gives what it exports. */
function visitExported(linker: Linker, node: js.Node, start: number): Ref {
  if (node.type === "Identifier") return linker.use(node.name, node.start, ANY_SPACE);
  const isDeclaration = node.type.endsWith("Declaration") || node.type === "TSDeclareFunction";
  const position = linker.positions.get((isDeclaration && declaredNames(node)[0]) || node);
  if (isDeclaration) visitStatement(linker, node, start);
  else if (position !== undefined) linker.meanings.initialize(position, visitExpression(linker, node));
  else {
    visitExpression(linker, node);
    const name = keyName(withoutCasts(node)) ?? "";
    const local = linker.scope.find(name, VALUE);
    if (local) return linker.valueOfLocal(local, ANY_SPACE);
  }
  return position === undefined ? UNKNOWN : linker.links.symbol(position);
}

/** `import x = A.B` */
function declareDottedImport(linker: Linker, { id, moduleReference }: js.TSImportEqualsDeclaration): void {
  if (moduleReference.type === "TSExternalModuleReference") return;
  const target = visitName(linker, moduleReference, ANY_SPACE);
  declareAlias(linker, id.name, () => target);
}

function visitNamespace(linker: Linker, node: js.TSModuleDeclaration | js.TSGlobalDeclaration, within: boolean): void {
  const body = node.body?.body ?? [];
  const parts = nameParts(node.id);
  const scope = node.global ? GLOBAL_SCOPE : linker.positions.get(parts.at(-1) as js.Node);
  if (scope === undefined || !linker.descend()) return;
  const ambient = within || node.declare;
  linker.enterScope();
  for (const part of parts.slice(1)) declare(linker, part, VALUE | NAMESPACE);
  linker.enterScope();
  visitModule(linker, body, { scope, ambient, exportsAll: ambient && !listsExports(body) });
  if (node.id.type === "Literal") augment(linker, linker.links.module(node.id.value), body);
  linker.leaveScope();
  linker.leaveScope();
  linker.depth--;
}

/** An interface in `declare module "m"` adds its members to the type of that name in the module. */
function augment({ links, table }: Linker, module: Ref, body: readonly js.Node[]): void {
  for (const node of body.map(declarationOf)) {
    if (node.type !== "TSInterfaceDeclaration") continue;
    const position = table.positions.get(node.id);
    if (position === undefined) continue;
    links.extend({ target: links.member(module, node.id.name, TYPE), members: [], bases: [links.symbol(position)] });
  }
}
