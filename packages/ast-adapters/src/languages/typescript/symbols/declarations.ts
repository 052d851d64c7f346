import type * as js from "oxc-parser";
import type { Span } from "../../../kit/source.js";
import { wrappedBodies } from "../assignments.js";
import { boundNames, eachStatement, isImport, keyName, nameParts, withoutCasts } from "../syntax.js";
import { namedFunctionIn } from "../wrapped-functions.js";
import { addAssigned, type EnclosingNames } from "./assigned.js";
import { exportedNames, listsExports } from "./exported-names.js";
import { addTypeMembers } from "./members.js";
import { aliasDetail, interfaceDetail } from "./signatures.js";
import type { Site, SymbolTable } from "./symbol-table.js";
import { addClass, addFunction, addValue } from "./values.js";

/** A file, a namespace, or a function that stands in for a module. */
export interface Container {
  readonly parent: number;
  /** Whether other files can reach the container itself. */
  readonly visible: boolean;
  /** Whether its declarations are exported without saying so. */
  readonly exportsAll: boolean;
  readonly ambient: boolean;
}

/** Adds the symbols that the statements of one container declare. */
export function addDeclarations(table: SymbolTable, statements: readonly js.Node[], container: Container): void {
  const declarations = new Declarations(table, container, exportedNames(statements));
  // Like a function that is called at once, a bare block keeps a script's own names from becoming global.
  const wrapped = new Set<js.Node>(statements.flatMap((node) => (node.type === "BlockStatement" ? node.body : [])));
  eachStatement(statements, (statement, nested) => {
    if (statement.type === "VariableDeclaration" && statement.kind !== "var" && wrapped.has(statement)) {
      addDeclarations(table, [statement], { ...container, visible: false });
    } else declarations.add(statement, nested);
  });
  declarations.endOverloads();
}

interface Overload {
  readonly node: js.Function;
  readonly site: Site;
}

class Declarations implements EnclosingNames {
  readonly parent: number;
  readonly classes = new Set<string>();
  readonly #table: SymbolTable;
  readonly #container: Container;
  readonly #exportedNames: ReadonlySet<string>;
  readonly #privateNames = new Set<string>();
  #overloads: Overload[] = [];

  constructor(table: SymbolTable, container: Container, names: ReadonlySet<string>) {
    this.parent = container.parent;
    this.#table = table;
    this.#container = container;
    this.#exportedNames = names;
  }

  isPrivate(name: string): boolean {
    return this.#privateNames.has(name);
  }

  add(statement: js.Node, nested: boolean): void {
    const table = this.#table;
    const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
    const node = isExport ? statement.declaration : statement;
    const siteOf = (key: js.Node | null): Site => this.#site(key ?? node ?? statement, statement, isExport);
    if (node?.type === "FunctionDeclaration" || node?.type === "TSDeclareFunction") {
      this.#addFunction(node, siteOf(node.id));
      return;
    }
    this.endOverloads();
    switch (node?.type) {
      case undefined:
        break;
      case "ClassDeclaration":
        if (node.id) this.classes.add(node.id.name);
        addClass(table, siteOf(node.id), node);
        break;
      case "VariableDeclaration":
        // A `let` or `const` in a block is a local.
        if (!nested || node.kind === "var") this.#addVariables(node, statement, isExport);
        break;
      case "TSInterfaceDeclaration": {
        const site = siteOf(node.id);
        const position = table.declare(site, "interface", interfaceDetail(node, table.comments));
        addTypeMembers(table, node.body.body, position, site.exported);
        break;
      }
      case "TSTypeAliasDeclaration": {
        const site = siteOf(node.id);
        const position = table.declare(site, "type", aliasDetail(node, table.comments));
        for (const { members } of objectTypes(node.typeAnnotation)) {
          addTypeMembers(table, members, position, site.exported);
        }
        break;
      }
      case "TSEnumDeclaration":
        this.#addEnum(node, siteOf(node.id));
        break;
      case "TSModuleDeclaration":
        this.#addNamespace(node, siteOf(nameParts(node.id)[0] ?? null));
        break;
      case "ExpressionStatement":
        addAssigned(table, node, this);
        for (const { body } of wrappedBodies(node.expression)) {
          addDeclarations(table, body, { ...this.#container, exportsAll: false });
        }
        break;
      default:
        if (statement.type === "ExportDefaultDeclaration") this.#addDefault(statement.declaration, statement);
        else if (statement.type === "TSExportAssignment") this.#addDefault(statement.expression, statement);
    }
  }

  /** Adds the overloads seen so far as one function. */
  endOverloads(): void {
    const first = this.#overloads[0];
    const last = this.#overloads.at(-1);
    if (!first || !last) return;
    const { node, site } = last.node.body ? last : first;
    const span = { start: first.site.span.start, end: last.site.span.end };
    const whole = first === last ? site : { ...site, span, docStart: last.site.span.start };
    const position = addFunction(this.#table, whole, "function", node);
    const keys = this.#overloads.map((overload) => overload.site.key);
    if (first !== last) this.#table.fold(keys, position);
    this.#overloads = [];
  }

  #site(key: js.Node, span: Span, isExport: boolean): Site {
    const name = keyName(key) || "default";
    const { visible, exportsAll, parent } = this.#container;
    const exported = visible && (isExport || exportsAll || this.#exportedNames.has(name));
    if (!exported) this.#privateNames.add(name);
    return { key, name, span, exported, parent };
  }

  #addFunction(node: js.Function, site: Site): void {
    if (this.#overloads[0]?.site.name !== site.name) this.endOverloads();
    this.#overloads.push({ node, site });
    if (node.body) this.endOverloads();
  }

  #addDefault(value: js.Node, span: Span): void {
    if (withoutCasts(value).type === "Identifier") return;
    const site = { key: value, name: "default", span, exported: this.#container.visible, parent: this.parent };
    const wrapped = value.type === "CallExpression" ? namedFunctionIn(value) : undefined;
    if (wrapped?.id) {
      const position = addFunction(
        this.#table,
        { ...site, key: wrapped.id, name: wrapped.id.name },
        "function",
        wrapped,
      );
      this.#table.positions.set(value, position);
    } else addValue(this.#table, site, "constant", value);
  }

  #addVariables({ declarations, kind }: js.VariableDeclaration, statement: Span, isExport: boolean): void {
    const symbolKind = kind === "let" || kind === "var" ? "variable" : "constant";
    for (const declarator of declarations) {
      const { id, init } = declarator;
      if (init && !isExport && isImport(init)) continue;
      const start = declarator === declarations[0] ? statement.start : declarator.start;
      const span = { start, end: declarator === declarations.at(-1) ? statement.end : declarator.end };
      if (id.type === "Identifier") {
        addValue(this.#table, this.#site(id, span, isExport), symbolKind, init, id.typeAnnotation);
      } else {
        for (const key of boundNames(id)) this.#table.declare(this.#site(key, span, isExport), symbolKind);
      }
    }
  }

  #addEnum(node: js.TSEnumDeclaration, site: Site): void {
    const parent = this.#table.declare(site, "enum");
    for (const span of node.body.members) {
      const name = keyName(span.id);
      if (name)
        this.#table.declare({ key: span.id, name, span, exported: site.exported, parent, bound: 0 }, "enum-member");
    }
  }

  #addNamespace(node: js.TSModuleDeclaration | js.TSGlobalDeclaration, site: Site): void {
    const body = node.body?.body ?? [];
    const isForeign = node.global || node.id.type === "Literal";
    const visible = site.exported || isForeign;
    let { parent } = this;
    // What `declare global` holds has no owner in its name.
    for (const key of node.global ? [] : nameParts(node.id)) {
      const part = { ...site, key, name: keyName(key) || site.name, exported: visible, parent };
      parent = this.#table.declare(key === site.key ? part : { ...part, bound: 0 }, isForeign ? "module" : "namespace");
    }
    const ambient = this.#container.ambient || node.declare;
    addDeclarations(this.#table, body, { parent, visible, ambient, exportsAll: ambient && !listsExports(body) });
  }
}

/** The object types that an alias is made of. */
function objectTypes(type: js.TSType): js.TSTypeLiteral[] {
  if (type.type === "TSUnionType" || type.type === "TSIntersectionType") return type.types.flatMap(objectTypes);
  if (type.type === "TSTypeReference" && keyName(type.typeName) === "Readonly") {
    return type.typeArguments?.params.flatMap(objectTypes) ?? [];
  }
  return type.type === "TSTypeLiteral" ? [type] : [];
}
