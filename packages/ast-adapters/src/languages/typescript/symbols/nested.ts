import { NO_PARENT } from "@arch-index/model";
import type * as js from "oxc-parser";
import type { Span } from "../../../kit/source.js";
import {
  eachChild,
  type FunctionNode,
  isFunction,
  keyName,
  objectLiteral,
  returnedObjects,
  withoutCasts,
} from "../syntax.js";
import { functionOf } from "../wrapped-functions.js";
import { functionDetail, functionTags } from "./signatures.js";
import type { SymbolTable } from "./symbol-table.js";
import { testTitle } from "./tests.js";

/** Deeper code is passed over, so that no runtime's stack overflows. */
const MAX_DEPTH = 400;

/**
 * Adds the secondary symbols, once all others are known: tests, named functions within functions, and the functions of
 * an object that is returned or given to a call.
 */
export function addNested(table: SymbolTable, statements: readonly js.Node[]): void {
  const walk = new NestedWalk(table);
  for (const statement of statements) walk.visit(statement);
  table.sortNested();
}

class NestedWalk {
  readonly #table: SymbolTable;
  /** The properties of the objects that other code gets hold of, each with the keys that lead to its object. */
  readonly #shared = new Map<js.Node, string | undefined>();
  /** Those of them that are directly in an argument. Deeper ones, like a store's actions, are the project's to call. */
  readonly #options = new Set<js.Node>();
  /** Those that are, however deep, given to a call whose result is dropped. Only the callee can reach them. */
  readonly #givenAway = new Set<js.Node>();
  /** The statement of each variable that is declared alone. */
  readonly #statements = new Map<js.Node, Span>();
  #parent = NO_PARENT;
  #depth = 0;

  constructor(table: SymbolTable) {
    this.#table = table;
  }

  readonly visit = (node: js.Node): void => {
    const { type } = node;
    if (type === "Identifier" || type === "Literal" || type === "TSTypeAnnotation" || this.#depth >= MAX_DEPTH) return;
    const outer = this.#parent;
    this.#parent = this.#enter(node) ?? outer;
    this.#depth++;
    eachChild(node, this.visit);
    this.#depth--;
    this.#parent = outer;
  };

  /** Adds what the node defines. Gives the symbol that the node is the definition of, if there is one. */
  #enter(node: js.Node): number | undefined {
    const { positions, values } = this.#table;
    switch (node.type) {
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression": {
        const position = values.get(node);
        for (const literal of returnedObjects(node)) {
          this.#share(literal);
          this.#table.returned.set(literal, position);
        }
        const id = node.type === "FunctionDeclaration" ? node.id : null;
        return position ?? (id && !positions.has(id) ? this.#addFunction(id, node, node) : undefined);
      }
      case "VariableDeclaration":
        if (node.declarations.length === 1) this.#statements.set(node.declarations[0] as js.Node, node);
        return undefined;
      case "VariableDeclarator":
        return positions.get(node.id) ?? this.#addVariable(node);
      case "Property":
        return positions.get(node.key) ?? this.#addProperty(node);
      case "CallExpression":
      case "NewExpression":
        for (const option of node.arguments.flatMap((argument) => this.#share(argument))) this.#options.add(option);
        return node.type === "CallExpression" ? this.#addTest(node) : undefined;
      case "ExpressionStatement":
        if (node.expression.type === "CallExpression") node.expression.arguments.forEach(this.#giveAway);
        return undefined;
      case "MethodDefinition":
      case "PropertyDefinition":
        return positions.get(node.key);
      case "AssignmentExpression":
        return node.left.type === "MemberExpression" ? positions.get(node.left.property) : undefined;
      case "ExportDefaultDeclaration":
        return positions.get(node.declaration);
      case "ClassDeclaration":
      case "ClassExpression":
        return values.get(node);
      case "TSModuleDeclaration":
        return positions.get(node.id.type === "TSQualifiedName" ? node.id.right : node.id);
      default:
        return undefined;
    }
  }

  #share(value: js.Node, owner?: string): readonly js.Node[] {
    const properties = objectLiteral(withoutCasts(value))?.properties ?? [];
    for (const property of properties) this.#shared.set(property, owner);
    return properties;
  }

  readonly #giveAway = (argument: js.Node): void => {
    const value = withoutCasts(argument);
    for (const literal of isFunction(value) ? returnedObjects(value) : [objectLiteral(value)]) {
      for (const property of literal?.properties ?? []) this.#givenAway.add(property);
    }
  };

  #addVariable(node: js.VariableDeclarator): number | undefined {
    const value = node.id.type === "Identifier" && node.init ? functionOf(node.init) : undefined;
    return value && this.#addFunction(node.id, this.#statements.get(node) ?? node, value);
  }

  #addProperty(node: Extract<js.Node, { type: "Property" }>): number | undefined {
    const name = this.#shared.has(node) && keyName(node.key, node.computed);
    if (!name) return undefined;
    const owner = this.#shared.get(node);
    const value = functionOf(node.value);
    if (!value) {
      if (this.#givenAway.has(node)) this.#giveAway(node.value);
      this.#share(node.value, owner ? `${owner}.${name}` : name);
      return undefined;
    }
    const isCallback = this.#options.has(node) || this.#givenAway.has(node);
    const site = { key: node.key, name, span: node, parent: this.#parent, owner, isCallback };
    const tags = functionTags(value, node.kind === "init" ? [] : [node.kind]);
    return this.#table.declareNested(site, "method", functionDetail(value, this.#table.comments), tags);
  }

  #addFunction(key: js.Node, span: Span, node: FunctionNode): number {
    const site = { key, name: keyName(key) ?? "", span, parent: this.#parent };
    return this.#table.declareNested(site, "function", functionDetail(node, this.#table.comments), functionTags(node));
  }

  #addTest(node: js.CallExpression): number | undefined {
    const name = testTitle(node, this.#table.source.text);
    if (!name) return undefined;
    const site = { key: node.arguments[0] as js.Node, name, span: node, parent: this.#parent };
    return this.#table.declareNested(site, "test");
  }
}
