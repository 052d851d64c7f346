import type { SymbolKind } from "@arch-index/model";
import { nestedIn } from "../../kit/nested.js";
import { HIDDEN, type Replacement, rewrite } from "../../kit/signature-text.js";
import { SymbolCollector } from "../../kit/symbol-collector.js";
import type { SyntaxNode } from "../../kit/tree-sitter/syntax-node.js";
import { readImplHeader } from "./impl-header.js";
import { rust } from "./index.js";
import { plainName, skipAngles, skipSpace } from "./syntax/characters.js";
import { type Code, docsIn } from "./syntax/code.js";
import { type Item, matchAttribute, withoutWrappers } from "./syntax/items.js";

const KINDS: Readonly<Record<string, SymbolKind>> = {
  fn: "function",
  struct: "struct",
  enum: "enum",
  union: "union",
  trait: "trait",
  type: "type",
  mod: "module",
  const: "constant",
  static: "variable",
  macro: "macro",
  macro_rules: "macro",
};

const MODIFIER = /\b(?:const|async|unsafe)\b/g;

/** The module, trait or `impl` that a list of items belongs to. */
interface ItemContainer {
  readonly parent?: number | undefined;
  readonly owner?: string;
  readonly tag?: string | undefined;
  readonly hasMethods?: boolean;
  /** The members of a trait have no visibility of their own. */
  readonly exported?: boolean;
}

/** Finds a file's symbols, and remembers each by its item or, for a field, variant or inner function, by its node. */
export class RustSymbols extends SymbolCollector<Item | SyntaxNode> {
  readonly code: Code;

  constructor(code: Code) {
    super(code.source, rust);
    this.code = code;
  }

  /** The `//!` comment above the first item, unless it is a licence. */
  fileDoc([first]: readonly Item[]): string {
    const doc = docsIn(this.code, { start: 0, end: first?.headStart ?? this.code.text.length }, true);
    return /^\s*(?:copyright\b|spdx-|licensed under\b)/i.test(doc) ? "" : doc;
  }

  collect(items: readonly Item[], container: ItemContainer): void {
    for (const item of withoutWrappers(items)) {
      const kind = KINDS[item.keyword];
      if (kind && item.name !== "_") this.#addItem(item, kind, container);
      else if (item.children && item.keyword === "extern") this.collect(item.children, container);
      else if (item.children && item.keyword === "impl") {
        const { owner, tag } = readImplHeader(this.code, item);
        this.collect(item.children, { parent: container.parent, owner, tag, hasMethods: true, exported: Boolean(tag) });
      }
    }
  }

  #addItem(item: Item, kind: SymbolKind, container: ItemContainer): void {
    const { code } = this;
    const nameStart = item.headEnd - item.name.length;
    const tags = item.modifiers.match(MODIFIER)?.slice() ?? [];
    if (kind === "variable" && /\bmut\s/.test(code.text.slice(item.keywordStart, nameStart))) tags.push("mut");
    if (container.tag) tags.push(container.tag);
    const exported =
      item.isPublic || container.exported || (kind === "macro" && !!matchAttribute(code, item, /\bmacro_export\b/));
    const parent = this.define(item, {
      name: item.name,
      nameStart,
      kind: kind === "function" && container.hasMethods ? "method" : kind,
      span: item,
      detail: kind === "macro" ? "" : detailOf(code, item),
      tags,
      doc: docOf(code, item),
      exported,
      parent: container.parent,
      owner: container.owner,
    });
    if (item.keyword === "fn") this.#addInnerFunctions(item.node?.get("body"), parent);
    else if (!item.children) this.#addMembers(item.node?.get("body"), parent, kind === "enum" && exported);
    else this.collect(item.children, kind === "module" ? { parent } : { parent, hasMethods: true, exported });
  }

  #addInnerFunctions(node: SyntaxNode | undefined, parent: number): void {
    const { code } = this;
    if (!node || !/\bfn\s/.test(code.text.slice(node.start, node.end))) return;
    let gapStart = node.start;
    let start: number | undefined;
    for (const child of node.children) {
      start ??= child.start;
      if (child.type === "attribute_item") continue;
      const isInner = node.type === "block" && child.type === "function_item";
      const [name, body] = isInner ? [child.get("name"), child.get("body")] : [];
      if (name && body) {
        const position = this.define(child, {
          ...nestedIn(parent),
          name: plainName(code.source.slice(name)),
          nameStart: name.start,
          span: { start, end: child.end },
          detail: withoutWhere(codeBetween(code, name.end, body.start)),
          tags: code.text.slice(child.start, name.start).match(MODIFIER) ?? [],
          doc: docsIn(code, { start: gapStart, end: child.start }, false),
        });
        this.#addInnerFunctions(body, position);
      } else this.#addInnerFunctions(child, parent);
      [gapStart, start] = [child.end, undefined];
    }
  }

  /** Adds named fields and variants. */
  #addMembers(list: SyntaxNode | undefined, parent: number, exported: boolean): void {
    if (list?.type !== "field_declaration_list" && list?.type !== "enum_variant_list") return;
    const { code } = this;
    let gapStart = list.start;
    let start: number | undefined;
    for (const member of list.children) {
      if (member.type === "attribute_item") start ??= member.start;
      const name = member.get("name");
      if (!name || name.start === name.end) continue;
      const body = member.get("body");
      const type = member.get("type") ?? (body?.type === "ordered_field_declaration_list" ? body : undefined);
      const position = this.define(member, {
        name: plainName(code.source.slice(name)),
        nameStart: name.start,
        kind: member.type === "enum_variant" ? "enum-member" : "field",
        span: { start: start ?? member.start, end: member.end },
        detail: type && codeBetween(code, name.end, type.end),
        doc: docsIn(code, { start: gapStart, end: member.start }, false),
        exported: exported || member.find("visibility_modifier") !== undefined,
        parent,
      });
      this.#addMembers(body, position, exported);
      gapStart = member.end;
      start = undefined;
    }
  }
}

/** Generics, parameters, bounds and types, without a `where` clause or a value. */
function detailOf(code: Code, item: Item): string {
  const { text, brackets } = code;
  let end = item.body === -1 ? item.end : item.body;
  if (item.keyword === "const" || item.keyword === "static") {
    let at = item.headEnd;
    while (at < end && text[at] !== "=") at = text[at] === "<" ? skipAngles(text, at, end) : brackets.end(at) || at + 1;
    end = Math.min(at, end);
  }
  return withoutWhere(codeBetween(code, item.headEnd, end));
}

function withoutWhere(detail: string): string {
  const clause = detail.search(/\bwhere\b/);
  return (clause === -1 ? detail.replace(/;$/, "") : detail.slice(0, clause)).trimEnd();
}

/** The code for a signature, without attributes or the strings that a macro or constant may put in a type. */
function codeBetween({ source, text, brackets }: Code, start: number, end: number): string {
  const replacements: Replacement[] = [];
  for (const { 0: mark, index } of text.slice(start, end).matchAll(/#\[|(?:extern\s*)?" *"/g)) {
    const at = start + index;
    if (mark === "#[") replacements.push({ start: at, end: skipSpace(text, brackets.end(at + 1)), text: "" });
    else if (mark.startsWith('" ') && source.text[at] !== "'") {
      replacements.push({ start: at, end: at + mark.length, text: HIDDEN });
    }
  }
  return rewrite(source.text, { start, end }, replacements);
}

function docOf(code: Code, item: Item): string {
  const outer = docsIn(code, { start: item.gapStart, end: item.headStart }, false);
  if (outer) return outer;
  const written = matchAttribute(code, item, /^#\[doc\s*=\s*"((?:[^"\\]|\\.){0,1000})/)?.[1];
  if (written) return written.replace(/\\(.)/g, (_, escaped) => (escaped === "n" ? "\n" : escaped));
  if (item.keyword !== "mod" || !item.children) return "";
  return docsIn(code, { start: item.body, end: item.children[0]?.headStart ?? item.end }, true);
}
