import { NO_PARENT, type SymbolKind } from "@arch-index/model";
import { nestedIn } from "../../kit/nested.js";
import type { Definition } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { SymbolCollector } from "../../kit/symbol-collector.js";
import { spanOfCode } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { docstringIn } from "./docstring.js";
import { python } from "./index.js";
import { PublicNames } from "./public-names.js";
import { codeOf, headerOf, tagsOf } from "./signature.js";
import { aliasName, firstCode, forEachBlock, forEachTarget, isCode, lastName, parameterName } from "./syntax.js";

const ENUM_BASE = /(?:Enum|^(?:Int)?Flag|^(?:Text|Integer)?Choices)$/;
const CONSTANT_NAME = /^_*[A-Z][A-Z\d_]*$/;
const CONSTRUCTORS = new Set(["__init__", "__post_init__"]);

/** The module or class whose body is being read. */
interface Owner {
  readonly position: number;
  readonly isEnum: boolean;
  /** The names defined in each block that encloses the current statement. Assigning one again defines nothing. */
  readonly visible: Set<string>[];
  readonly defined: Set<string>;
  readonly constructors: SyntaxNode[];
}

/** Adds a module's symbols to an outline. */
export class PythonSymbols extends SymbolCollector {
  readonly publicNames: PublicNames;

  constructor(source: Source, root: SyntaxNode) {
    super(source, python);
    this.publicNames = new PublicNames(root, source);
  }

  collect(body: SyntaxNode, position = NO_PARENT, isEnum = false): void {
    const owner: Owner = { position, isEnum, visible: [], defined: new Set(), constructors: [] };
    this.#block(body, owner);
    for (const method of owner.constructors) {
      const receiver = parameterName(firstCode(method.get("parameters")));
      const block = method.get("body");
      if (receiver && block) this.#instanceFields(block, this.source.slice(receiver), owner);
    }
  }

  #block(block: SyntaxNode, owner: Owner): void {
    owner.visible.push(new Set());
    block.children.filter(isCode).forEach((statement, at, statements) => {
      this.#statement(statement, statements[at + 1], owner);
    });
    owner.visible.pop();
  }

  /** `next` is the statement below, which may document this one. */
  #statement(statement: SyntaxNode, next: SyntaxNode | undefined, owner: Owner): void {
    switch (statement.type) {
      case "function_definition":
      case "class_definition":
      case "decorated_definition":
        this.#definition(statement.get("definition") ?? statement, statement, owner);
        break;
      case "type_alias_statement":
        this.#typeAlias(statement, next, owner);
        break;
      case "expression_statement":
        forEachAssigned(statement, (target, type) => {
          if (target.type !== "identifier") return;
          const name = this.source.slice(target);
          const isDiscarded = name === "_" && target.field !== "left";
          if (isDiscarded || owner.visible.some((names) => names.has(name))) return;
          this.#variable(target, this.#variableKind(name, type, statement, owner), type, statement, next, owner);
        });
        break;
      default:
        forEachBlock(statement, (inner) => this.#block(inner, owner));
    }
  }

  #definition(node: SyntaxNode, statement: SyntaxNode, owner: Owner): void {
    const name = node.get("name");
    if (!name) return;
    const source = this.source;
    const body = node.get("body");
    const isClass = node.type === "class_definition";
    const functionKind = owner.position === NO_PARENT ? "function" : "method";
    const decorators = statement.children.filter((child) => child.type === "decorator");
    const position = this.#add(name, statement, owner, {
      kind: isClass ? "class" : functionKind,
      detail: headerOf(node, source),
      tags: isClass ? undefined : tagsOf(node, decorators, source),
      doc: docstringIn(firstCode(body), source),
    });
    if (isClass && body) {
      const isEnum = node.get("superclasses")?.children.some((base) => ENUM_BASE.test(lastName(base, source)));
      this.collect(body, position, isEnum);
    } else if (body) this.#nestedFunctions(body, position);
    if (!isClass && functionKind === "method" && CONSTRUCTORS.has(source.slice(name))) owner.constructors.push(node);
  }

  #nestedFunctions(block: SyntaxNode, parent: number): void {
    const { source } = this;
    for (const statement of block.children) {
      forEachBlock(statement, (inner) => this.#nestedFunctions(inner, parent));
      const node = statement.type === "decorated_definition" ? statement.get("definition") : statement;
      if (node?.type !== "function_definition") continue;
      const [name, body] = [node.get("name"), node.get("body")];
      if (!name || !body) continue;
      const decorators = statement.children.filter((child) => child.type === "decorator");
      const position = this.defineName(name, {
        ...nestedIn(parent),
        span: spanOfCode(statement),
        detail: headerOf(node, source),
        tags: tagsOf(node, decorators, source),
        doc: docstringIn(firstCode(body), source),
      });
      this.#nestedFunctions(body, position);
    }
  }

  #typeAlias(statement: SyntaxNode, next: SyntaxNode | undefined, owner: Owner): void {
    const name = aliasName(statement);
    if (!name) return;
    const parameters = firstCode(statement.get("left"))?.find("type_parameter");
    const detail = parameters && codeOf(parameters, this.source);
    this.#add(name, statement, owner, { kind: "type", detail, doc: docstringIn(next, this.source) });
  }

  #instanceFields(block: SyntaxNode, receiver: string, owner: Owner): void {
    block.children.filter(isCode).forEach((statement, at, statements) => {
      forEachBlock(statement, (inner) => this.#instanceFields(inner, receiver, owner));
      if (statement.type !== "expression_statement") return;
      forEachAssigned(statement, (target, type) => {
        const object = target.get("object");
        const field = target.get("attribute");
        if (!object || !field || this.source.slice(object) !== receiver) return;
        if (owner.defined.has(this.source.slice(field))) return;
        this.#variable(field, "field", type, statement, statements[at + 1], owner);
      });
    });
  }

  #variableKind(name: string, type: SyntaxNode | undefined, statement: SyntaxNode, owner: Owner): SymbolKind {
    const declared = lastName(type, this.source);
    if (declared === "TypeAlias") return "type";
    if (owner.position === NO_PARENT) return declared === "Final" || CONSTANT_NAME.test(name) ? "constant" : "variable";
    const isMember = owner.isEnum && !/^__|^_.*_$/.test(name) && statement.children[0]?.get("right");
    return isMember ? "enum-member" : "field";
  }

  #variable(
    name: SyntaxNode,
    kind: SymbolKind,
    type: SyntaxNode | undefined,
    statement: SyntaxNode,
    next: SyntaxNode | undefined,
    owner: Owner,
  ): void {
    const detail = type && kind !== "type" ? `: ${codeOf(type, this.source)}` : undefined;
    this.#add(name, statement, owner, { kind, detail, doc: docstringIn(next, this.source) });
  }

  #add(
    identifier: SyntaxNode,
    statement: SyntaxNode,
    owner: Owner,
    { kind, detail, tags, doc }: Pick<Definition, "kind" | "detail" | "tags" | "doc">,
  ): number {
    const name = this.source.slice(identifier);
    const parent = owner.position;
    const exported =
      parent === NO_PARENT
        ? this.publicNames.has(name)
        : this.symbols[parent]?.exported === true && (!name.startsWith("_") || /^__.+__$/.test(name));
    owner.visible.at(-1)?.add(name);
    owner.defined.add(name);
    const span = spanOfCode(statement);
    const nameStart = identifier.start;
    return this.define(identifier, { name, nameStart, kind, span, detail, tags, doc, exported, parent });
  }
}

/** Visits every target of `a = b, c = …`, with its annotation. */
function forEachAssigned(statement: SyntaxNode, visit: (target: SyntaxNode, type?: SyntaxNode) => void): void {
  for (let node = statement.children[0]; node?.type === "assignment"; node = node.get("right")) {
    const type = node.get("type");
    forEachTarget(node.children[0], (target) => visit(target, type));
  }
}
