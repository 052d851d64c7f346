import { EXTERNAL, type Ref } from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Source } from "../../kit/source.js";
import { codeChildren } from "../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { inNamespace, keyOf, lastPart, SPACE } from "./syntax.js";

/** Turns the names written in one namespace block into full names, by PHP's rules. */
export class Names {
  readonly #source: Source;
  readonly #links: LinksBuilder;
  readonly #namespace: string;
  /** Full names, by space and alias. */
  readonly #aliases = new Map<string, string>();

  constructor(source: Source, links: LinksBuilder, namespace: string) {
    this.#source = source;
    this.#links = links;
    this.#namespace = namespace;
  }

  /** Takes in a `use` statement. */
  import(statement: SyntaxNode): void {
    const prefix = statement.find("namespace_name");
    for (const clause of codeChildren(statement.get("body") ?? statement)) {
      const [path] = codeChildren(clause);
      if (clause.type !== "namespace_use_clause" || !path) continue;
      const has = (keyword: string): boolean => (clause.find(keyword) ?? statement.find(keyword)) !== undefined;
      const space = has("function") ? SPACE.function : has("const") ? SPACE.constant : SPACE.type;
      const name = inNamespace(prefix ? this.#source.slice(prefix) : "", this.#source.slice(path)).replace(/^\\/, "");
      const alias = clause.get("alias");
      this.#aliases.set(`${space} ${keyOf(alias ? this.#source.slice(alias) : lastPart(name), space)}`, name);
      this.#record([name], space, path);
      const namespace = name.slice(0, Math.max(0, name.lastIndexOf("\\")));
      const declared = this.#links.qualified(keyOf(namespace, SPACE.namespace), namespace, SPACE.namespace);
      if (namespace) this.#links.use(this.#links.first(declared, EXTERNAL), path.start);
    }
  }

  /** Records a use of a type, function or constant. A type's file counts as imported, as the autoloader loads it. */
  use(node: SyntaxNode, space: number): Ref {
    return this.#record(this.#fullNames(node, space), space, node);
  }

  /** The type, without recording a use. */
  type(node: SyntaxNode): Ref {
    return this.#lookUp(this.#fullNames(node, SPACE.type), SPACE.type);
  }

  /** Every declaration of the type, where it has several. */
  base(node: SyntaxNode): Ref {
    const [name = ""] = this.#fullNames(node, SPACE.type);
    return this.#links.parts(keyOf(name, SPACE.type), SPACE.type);
  }

  #record(fullNames: readonly string[], space: number, node: SyntaxNode): Ref {
    const ref = this.#lookUp(fullNames, space);
    this.#links.use(this.#links.first(ref, EXTERNAL), node.end - 1);
    if (space === SPACE.type) this.#links.import(ref);
    return ref;
  }

  #lookUp(fullNames: readonly string[], space: number): Ref {
    return this.#links.firstOf(
      fullNames.map((name) => this.#links.qualified(keyOf(name, space), lastPart(name), space)),
    );
  }

  #fullNames(node: SyntaxNode, space: number): string[] {
    const written = this.#source.slice(node);
    const [head = "", ...rest] = written.split("\\");
    if (head === "") return [written.slice(1)];
    if (node.type === "relative_name") return [inNamespace(this.#namespace, rest.join("\\"))];
    const headSpace = rest.length > 0 ? SPACE.type : space;
    const alias = this.#aliases.get(`${headSpace} ${keyOf(head, headSpace)}`);
    if (alias) return [[alias, ...rest].join("\\")];
    const own = inNamespace(this.#namespace, written);
    return headSpace === SPACE.type || own === written ? [own] : [own, written];
  }
}
