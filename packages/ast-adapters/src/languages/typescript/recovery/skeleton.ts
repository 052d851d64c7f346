import type * as js from "oxc-parser";
import type { Span } from "../../../kit/source.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";

type Maybe = SyntaxNode | undefined;

/** After a stray brace, `if (a) {}` reads as a method. */
const STATEMENT_KEYWORD = /^(?:if|else|for|while|switch|return|const|let|var|this)$/;
const TEXT = /^(?:string|string_fragment|template_string|regex|jsx_text)$/;
const QUOTING_TYPE = /^(?:literal|template_literal|object)_type$/;

/** Rewrites tree-sitter's declarations as oxc would give them, but with empty function bodies and opaque types. */
export class Skeleton {
  readonly #text: string;
  readonly #end: number;
  readonly #seen: Set<number>;

  /** `seen` collects the offsets of the names that the skeleton has. */
  constructor(text: string, end: number, seen: Set<number>) {
    this.#seen = seen;
    this.#text = text;
    this.#end = end;
  }

  statements(parent: Maybe): js.Node[] {
    return (parent?.children ?? []).flatMap((node) => (node.type === "ERROR" ? [] : (this.#statement(node) ?? [])));
  }

  collectComments(node: SyntaxNode, comments: js.Comment[]): void {
    for (const child of node.children) this.collectComments(child, comments);
    if (node.type !== "comment") return;
    const { start, end } = node;
    const isLine = this.#text[start + 1] === "/";
    comments.push({
      type: isLine ? "Line" : "Block",
      value: this.#text.slice(start + 2, isLine ? end : end - 2),
      start,
      end,
    });
  }

  #statement(node: Maybe): js.Node | undefined {
    const name = node?.get("name");
    const id = name && name.end > name.start ? this.#value(name) : undefined;
    const body = node?.get("body");
    switch (node?.type) {
      case "import_statement":
        return this.#import(node);
      case "export_statement":
        return this.#export(node);
      case "ambient_declaration": {
        const declaration = this.#statement(node.children[1]);
        return declaration && ({ ...declaration, start: node.start, declare: true } as js.Node);
      }
      case "expression_statement": {
        const [inner] = node.children;
        if (inner?.type === "internal_module") return this.#statement(inner);
        return this.#node("ExpressionStatement", node, { expression: this.#value(inner ?? node) });
      }
      case "lexical_declaration":
      case "variable_declaration": {
        const declarations = this.#each(node, "variable_declarator", (declarator) => {
          const value = declarator.get("value");
          const target = { ...this.#value(declarator.get("name") ?? declarator), ...this.#typed(declarator) };
          return this.#node("VariableDeclarator", declarator, { id: target, init: value ? this.#value(value) : null });
        });
        return this.#node("VariableDeclaration", node, { kind: node.children[0]?.type, declarations });
      }
      case "function_declaration":
      case "generator_function_declaration":
      case "function_signature":
        return id && this.#function("FunctionDeclaration", node, id);
      case "class_declaration":
      case "abstract_class_declaration":
        return id && this.#class("ClassDeclaration", node, id);
      case "interface_declaration": {
        const bases = node.find("extends_type_clause")?.getAll("type") ?? [];
        const heritage = bases.map((base) =>
          this.#node("TSInterfaceHeritage", base, { expression: this.#value(base.get("name") ?? base) }),
        );
        const fields = { id, ...this.#generic(node), extends: heritage, body: { body: this.#members(body, true) } };
        return id && this.#node("TSInterfaceDeclaration", node, fields);
      }
      case "type_alias_declaration": {
        const value = node.get("value");
        const isObject = value?.type === "object_type";
        const typeAnnotation = isObject
          ? this.#node("TSTypeLiteral", value, { members: this.#members(value, true) })
          : this.#opaque(value ?? node);
        return id && this.#node("TSTypeAliasDeclaration", node, { id, ...this.#generic(node), typeAnnotation });
      }
      case "enum_declaration": {
        const members = (body?.children ?? [])
          .filter((member) => member.field === "name" || member.type === "enum_assignment")
          .map((member) => this.#node("TSEnumMember", member, { id: this.#value(member.get("name") ?? member) }));
        return id && this.#node("TSEnumDeclaration", node, { id, body: { members } });
      }
      case "internal_module":
      case "module":
        return id?.type === "Identifier" || id?.type === "Literal"
          ? this.#node("TSModuleDeclaration", node, { id, body: { body: this.statements(body) } })
          : undefined;
      default:
        return undefined;
    }
  }

  #import(node: SyntaxNode): js.Node | undefined {
    const source = node.get("source");
    const specifiers = (node.find("import_clause")?.children ?? []).flatMap((part) => {
      if (part.type === "identifier") return this.#node("ImportDefaultSpecifier", part, { local: this.#value(part) });
      const alias = part.type === "namespace_import" && part.find("identifier");
      if (alias) return this.#node("ImportNamespaceSpecifier", part, { local: this.#value(alias) });
      return this.#each(part, "import_specifier", (specifier) => {
        const [imported, local] = this.#renaming(specifier);
        return this.#node("ImportSpecifier", specifier, { imported, local });
      });
    });
    return source && this.#node("ImportDeclaration", node, { source: this.#value(source), specifiers });
  }

  #export(node: SyntaxNode): js.Node | undefined {
    const [from, value] = [node.get("source"), node.get("value")];
    const source = from ? this.#value(from) : null;
    const declaration = value ? this.#value(value) : this.#statement(node.get("declaration"));
    if (declaration && node.find("default")) return this.#node("ExportDefaultDeclaration", node, { declaration });
    const list = node.find("export_clause");
    if (source && !list) {
      const alias = node.find("namespace_export")?.children.at(-1);
      return this.#node("ExportAllDeclaration", node, { source, exported: alias && this.#value(alias) });
    }
    const specifiers = this.#each(list, "export_specifier", (specifier) => {
      const [local, exported] = this.#renaming(specifier);
      return this.#node("ExportSpecifier", specifier, { local, exported });
    });
    return (declaration ?? list) && this.#node("ExportNamedDeclaration", node, { declaration, source, specifiers });
  }

  #renaming(specifier: SyntaxNode): js.Node[] {
    const name = specifier.get("name") ?? specifier;
    return [this.#value(name), this.#value(specifier.get("alias") ?? name)];
  }

  /** An expression, a pattern or a name. */
  #value(node: SyntaxNode): js.Node {
    const part = (field: string): js.Node => this.#value(node.get(field) ?? node.children[0] ?? node);
    const name = node.get("name");
    if (node.children.length === 0) this.#seen.add(node.start);
    switch (node.type) {
      case "private_property_identifier":
        return this.#node("PrivateIdentifier", node, { name: this.#text.slice(node.start + 1, node.end) });
      case "string":
        return this.#node("Literal", node, { value: this.#text.slice(node.start + 1, node.end - 1) });
      case "arrow_function":
      case "function_expression":
      case "generator_function":
        return this.#function("FunctionExpression", node, name && this.#value(name));
      case "class":
        return node.named ? this.#class("ClassExpression", node, name && this.#value(name)) : this.#opaque(node);
      case "assignment_expression":
        return this.#node("AssignmentExpression", node, { operator: "=", left: part("left"), right: part("right") });
      case "member_expression":
        return this.#node("MemberExpression", node, { object: part("object"), property: part("property") });
      case "call_expression": {
        const strings = this.#each(node.get("arguments"), "string", (text) => this.#value(text));
        const written = this.#opaque(node.get("arguments") ?? node);
        return this.#node("CallExpression", node, { callee: part("function"), arguments: strings, written });
      }
      case "object":
      case "object_pattern": {
        const properties = node.children.flatMap((child) => this.#property(child) ?? []);
        return this.#node(node.type === "object" ? "ObjectExpression" : "ObjectPattern", node, { properties });
      }
      default:
        if (!/identifier(?:_pattern)?$/.test(node.type) || node.children.length > 0) return this.#opaque(node);
        return this.#node("Identifier", node, { name: this.#text.slice(node.start, node.end) });
    }
  }

  #property(node: SyntaxNode): js.Node | undefined {
    const shorthand = node.type.startsWith("shorthand");
    const key = shorthand ? node : (node.get("key") ?? node.get("name"));
    if (!key) return undefined;
    const isMethod = node.type === "method_definition";
    const value = isMethod ? this.#function("FunctionExpression", node) : this.#value(node.get("value") ?? key);
    return this.#node("Property", node, { ...this.#key(key), value, kind: accessorOf(node) ?? "init", shorthand });
  }

  #function(type: string, node: SyntaxNode, id?: js.Node): js.Node {
    const sole = node.get("parameter");
    const parameters = sole
      ? [sole]
      : (node.get("parameters")?.children ?? []).filter((child) => child.type.endsWith("_parameter"));
    const body = node.get("body");
    return this.#node(type, node, {
      id,
      ...this.#generic(node),
      params: parameters.map((parameter) => this.#opaque(parameter)),
      returnType: this.#typed(node, "return_type").typeAnnotation,
      body: body && this.#node("BlockStatement", body, { body: [] }),
      async: node.find("async") !== undefined,
      generator: node.find("*") !== undefined,
    });
  }

  #class(type: string, node: SyntaxNode, id: js.Node | undefined): js.Node {
    const base = node.find("class_heritage")?.find("extends_clause")?.get("value");
    const body = { body: this.#members(node.get("body"), false) };
    const abstract = node.find("abstract") !== undefined;
    return this.#node(type, node, {
      id,
      ...this.#generic(node),
      superClass: base && this.#value(base),
      decorators: [],
      abstract,
      body,
    });
  }

  #members(body: Maybe, ofType: boolean): js.Node[] {
    return (body?.children ?? []).flatMap((node, at, siblings) => {
      const key = /method|field|property_signature/.test(node.type) ? node.get("name") : undefined;
      if (!key || key.end === key.start || STATEMENT_KEYWORD.test(this.#text.slice(key.start, key.end))) return [];
      let first = at;
      while (siblings[first - 1]?.type === "decorator") first--;
      const common = {
        start: (siblings[first] ?? node).start,
        ...this.#key(key),
        decorators: [],
        static: !!node.find("static"),
        optional: !!node.find("?"),
      };
      if (!node.get("parameters")) {
        const value = node.get("value");
        const fields = { ...common, ...this.#typed(node), value: value && this.#value(value) };
        return this.#node(ofType ? "TSPropertySignature" : "PropertyDefinition", node, fields);
      }
      const value = this.#function("FunctionExpression", node);
      const kind = accessorOf(node) ?? "method";
      if (ofType) return { ...value, ...common, kind, type: "TSMethodSignature" } as js.Node;
      return this.#node(node.find("abstract") ? "TSAbstractMethodDefinition" : "MethodDefinition", node, {
        ...common,
        kind,
        value,
      });
    });
  }

  #key(node: SyntaxNode): { key: js.Node; computed: boolean } {
    const computed = node.type === "computed_property_name";
    return { key: this.#value((computed && node.children[1]) || node), computed };
  }

  #generic(node: SyntaxNode): { typeParameters?: js.Node } {
    const list = node.get("type_parameters");
    return { typeParameters: list && this.#node("TSTypeParameterDeclaration", list, { params: [] }) };
  }

  #typed(node: SyntaxNode, field = "type"): { typeAnnotation?: js.Node } {
    const type = node.get(field)?.children.at(-1);
    return { typeAnnotation: type && this.#node("TSTypeAnnotation", type, { typeAnnotation: this.#opaque(type) }) };
  }

  #each(parent: Maybe, type: string, convert: (node: SyntaxNode) => js.Node): js.Node[] {
    return (parent?.children ?? []).filter((child) => child.type === type).map(convert);
  }

  /** A node for code that is only shown: it declares nothing and has no known value. Signatures hide its `literals`. */
  #opaque(node: SyntaxNode): js.Node {
    const literals: js.Node[] = [];
    const pending = [node];
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (part.named && TEXT.test(part.type)) literals.push(this.#node("Literal", part, { value: "" }));
      else if (!QUOTING_TYPE.test(part.type)) for (const child of part.children) pending.push(child);
    }
    return this.#node("TSUnknownKeyword", node, { literals });
  }

  #node(type: string, { start, end }: Span, fields: object): js.Node {
    return { type, start, end: Math.min(end, this.#end), ...fields } as js.Node;
  }
}

function accessorOf(node: SyntaxNode): string | undefined {
  return (node.find("get") ?? node.find("set"))?.type;
}
