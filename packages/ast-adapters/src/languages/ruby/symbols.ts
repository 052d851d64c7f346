import { BOUND, GLOBAL_SCOPE, NO_PARENT, REACH, type SymbolKind, UNKNOWN } from "@arch-index/model";
import { commentAbove } from "../../kit/comments.js";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Definition, OutlineBuilder } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { endOfCode, signatureText } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { argumentsOf, COMMENT, constantPath, fullName, literalOf, methodName, SPACE } from "./syntax.js";

/** Where a definition stands. */
interface Place {
  readonly parent: number | undefined;
  /** The full name of the enclosing class or module. */
  readonly key: string;
  readonly isStatic: boolean;
  /** Inside a block or a method, a definition may land in any class. */
  readonly isDynamic: boolean;
  visibility: string;
}

const VISIBILITIES = new Set(["public", "protected", "private"]);
const ATTRIBUTE = /^(?:[cm]?attr_(?:reader|writer|accessor)|attr)$/;
const METHOD_MAKERS = new Set(["alias_method", "define_method", "define_singleton_method"]);
const CLASS_MAKER = /^(?:::)?(?:(?:Class|Struct|Module)\.new|Data\.define)$/;
const TARGET_LISTS = new Set(["left_assignment_list", "destructured_left_assignment", "rest_assignment"]);

/** Lists a file's definitions and binds their names. */
export class SymbolCollector {
  /** Each symbol's position, by the node of its name. */
  readonly positions = new Map<SyntaxNode, number>();
  readonly #source: Source;
  readonly #outline: OutlineBuilder;
  readonly #links: LinksBuilder;

  constructor(source: Source, outline: OutlineBuilder, links: LinksBuilder) {
    this.#source = source;
    this.#outline = outline;
    this.#links = links;
  }

  collect(root: SyntaxNode): void {
    this.#children(root, { parent: undefined, key: "", isStatic: false, isDynamic: false, visibility: "public" });
  }

  #children(node: SyntaxNode | undefined, place: Place): void {
    for (const child of node?.children ?? []) if (child.named) this.#visit(child, place, child);
  }

  /** `statement` is the node itself, or the `private def …` around it. */
  #visit(node: SyntaxNode, place: Place, statement: SyntaxNode): void {
    switch (node.type) {
      case "class":
      case "module": {
        const superclass = constantPath(node.get("superclass")?.children.at(-1), this.#source);
        const inner = this.#constant(node.get("name"), node, node.type, place, superclass && ` < ${superclass}`);
        this.#children(node, inner ?? { ...place, isDynamic: true });
        break;
      }
      case "singleton_class": {
        const isDynamic = place.isDynamic || node.get("value")?.type !== "self";
        this.#children(node, { ...place, isStatic: true, isDynamic, visibility: "public" });
        break;
      }
      case "method":
      case "singleton_method":
        this.#definition(node, place, statement);
        break;
      case "alias":
        if (!node.find("global_variable")) this.#method(node.get("name"), node, place, { tags: ["alias"] });
        break;
      case "assignment":
      case "operator_assignment":
        this.#assignment(node, place);
        break;
      case "identifier":
        if (VISIBILITIES.has(this.#source.slice(node)) && !node.field) place.visibility = this.#source.slice(node);
        break;
      case "call":
        this.#call(node, place);
        break;
      case "block":
      case "do_block":
        this.#children(node, { ...place, isDynamic: true });
        break;
      default:
        this.#children(node, place);
    }
  }

  #definition(node: SyntaxNode, place: Place, statement: SyntaxNode): void {
    const object = node.get("object");
    const isForeign = object !== undefined && object.type !== "self";
    const own = object ? { ...place, isStatic: true, visibility: "public" } : place;
    const parameters = signatureText(node.get("parameters"), this.#source);
    this.#method(node.get("name"), statement, isForeign ? { ...own, isDynamic: true } : own, {
      detail: parameters.startsWith("(") ? parameters : `(${parameters})`,
      owner: place.parent === undefined ? constantPath(object, this.#source) : undefined,
    });
    this.#children(node.get("body"), { ...place, isDynamic: true });
  }

  #call(node: SyntaxNode, place: Place): void {
    const name = node.get("receiver") ? "" : methodName(node, this.#source);
    const values = argumentsOf(node);
    const [first] = values;
    if (first && (VISIBILITIES.has(name) || name === "module_function" || name === "private_class_method")) {
      for (const value of values) this.#visit(value, { ...place, visibility: name }, node);
      return;
    }
    const isLiteral = (value: SyntaxNode): boolean => literalOf(value, this.#source) !== undefined;
    if (ATTRIBUTE.test(name)) {
      for (const value of values.filter(isLiteral)) this.#method(value, node, place, { kind: "field", tags: [name] });
    } else if (METHOD_MAKERS.has(name) && first && isLiteral(first)) {
      const own = name === "define_singleton_method" ? { ...place, isStatic: true } : place;
      this.#method(first, node, own, { tags: name === "alias_method" ? ["alias"] : [] });
    }
    this.#children(node, place);
  }

  #assignment(node: SyntaxNode, place: Place): void {
    const [left, right] = [node.get("left"), node.get("right")];
    const receiver = right?.type === "call" ? constantPath(right.get("receiver"), this.#source) : undefined;
    if (right && receiver && CLASS_MAKER.test(`${receiver}.${methodName(right, this.#source)}`)) {
      const inner = this.#constant(left, node, receiver.endsWith("Module") ? "module" : "class", place);
      if (inner) {
        this.#children(right.get("block"), { ...inner, key: place.key });
        return;
      }
    }
    const declare = (target: SyntaxNode): void => {
      if (TARGET_LISTS.has(target.type)) target.children.forEach(declare);
      else this.#constant(target, node, "constant", place);
    };
    if (left) declare(left);
    if (right) this.#visit(right, place, right);
  }

  /** Returns the place inside it. */
  #constant(
    path: SyntaxNode | undefined,
    node: SyntaxNode,
    kind: SymbolKind,
    place: Place,
    detail?: string,
  ): Place | undefined {
    const name = path?.type === "scope_resolution" ? path.get("name") : path;
    if (name?.type !== "constant") return undefined;
    const text = this.#source.slice(name);
    const owner = constantPath(path?.get("scope"), this.#source)?.replace(/^::/, "");
    const written = constantPath(path, this.#source) ?? text;
    const isRooted = written.startsWith("::");
    const parent = this.#add(name, node, place, { name: text, kind, detail, owner, isRooted, exported: true });
    const key = fullName(place.key, written);
    const symbol = this.#links.symbol(parent);
    this.#links.describe(parent, { spaces: SPACE.constant, reach: REACH.name | REACH.member });
    this.#links.bind(GLOBAL_SCOPE, key, symbol);
    if (place.parent !== undefined && path === name) {
      // Other files may open it too, so it is reached by its full name. The symbol is bound only to show overrides.
      this.#links.bind(place.parent, text, this.#links.qualified(key, text, SPACE.constant));
      this.#links.bind(place.parent, text, symbol, BOUND.static | BOUND.instance);
    }
    return { parent, key, isStatic: false, isDynamic: false, visibility: "public" };
  }

  #method(node: SyntaxNode | undefined, statement: SyntaxNode, place: Place, parts: Partial<Definition>): void {
    if (!node || node.end === node.start) return;
    // `def ~@` and `def !@` define `~` and `!`.
    const name = literalOf(node, this.#source) ?? this.#source.slice(node).replace(/(?<=^[~!])@$/, "");
    const isHidden = /^(?:private|protected)/.test(place.visibility);
    const isFunction = place.parent === undefined && !place.isStatic;
    const position = this.#add(node, statement, place, {
      kind: isFunction ? "function" : "method",
      ...parts,
      name,
      tags: [...(place.isStatic ? ["static"] : []), ...(parts.tags ?? [])],
      exported: !isHidden,
    });
    const isMixin = !place.isStatic && this.#outline.symbols[place.parent ?? NO_PARENT]?.kind === "module";
    const spaces = SPACE.method | (parts.kind === "field" ? SPACE.writer : 0) | (isMixin ? SPACE.mixin : 0);
    // Any subclass may include or prepend a module whose method then answers in this one's place.
    this.#links.describe(position, { spaces, reach: REACH.name | REACH.member, standsFor: SPACE.mixin });
    const value = place.isDynamic ? UNKNOWN : this.#links.symbol(position);
    if (place.parent === undefined) this.#links.bind(GLOBAL_SCOPE, name, value);
    else this.#links.bind(place.parent, name, value, place.isStatic ? BOUND.static : BOUND.instance);
  }

  #add(name: SyntaxNode, node: SyntaxNode, place: Place, parts: Omit<Definition, "span" | "nameStart">): number {
    const position = this.#outline.add({
      ...parts,
      nameStart: name.start + Math.max(0, this.#source.slice(name).indexOf(parts.name)),
      span: { start: node.start, end: endOfCode(node) },
      doc: commentAbove(this.#source, node.start, COMMENT),
      parent: place.parent,
    });
    this.positions.set(name, position);
    return position;
  }
}
