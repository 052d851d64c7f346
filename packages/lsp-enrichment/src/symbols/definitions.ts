import { type Definition, withoutStrings } from "@arch-index/ast-adapters";
import type { DocumentSymbol, Position } from "@arch-index/lsp-client";
import { columnsOf, SYMBOL_KINDS, type SymbolKind } from "@arch-index/model";

/** By the protocol's names. */
const KINDS = new Map<string, SymbolKind>([
  ...SYMBOL_KINDS.map((kind) => [kind, kind] as const),
  ["constructor", "method"],
  ["operator", "function"],
  ["property", "field"],
  ["event", "field"],
  ["package", "module"],
  ["type-parameter", "type"],
]);
/** What these hold is local to them, or a part of their value. */
const CLOSED_KINDS: readonly SymbolKind[] = ["function", "method", "variable", "constant", "field"];
const TYPE_KINDS: readonly (SymbolKind | undefined)[] = ["class", "struct", "interface", "enum"];
/** `Cart::add`, `(*Cart).Add`, `M:add` or `add(Item)`. */
const OWNED_NAME = /^(?:\(?\*?(.+?)\)?(?:::|[.:]))?([^\s.:()<>]+|operator\b.*?)(?:<.*>)?(?:\(.*\))?$/;
const MAX_PARAMETER_LENGTH = 2000;

/** One of a server's symbols, in the terms that parsers use. `line` and `column` are those of its name. */
export interface ServerDefinition extends Definition, Position {
  readonly container: ServerDefinition | undefined;
  /** It is a symbol only if the parser says so. */
  readonly isLocal: boolean;
}

/** Converts a server's symbols, taking from the file's text what servers leave out. */
export class Definitions {
  readonly #text: string;
  readonly #commentLine: RegExp;
  readonly #lines: readonly string[];
  readonly #lineStarts: number[] = [0];

  constructor(text: string, commentLine: RegExp) {
    this.#commentLine = commentLine;
    this.#text = text;
    this.#lines = text.split("\n");
    for (const line of this.#lines) this.#lineStarts.push((this.#lineStarts.at(-1) ?? 0) + line.length + 1);
  }

  /** Each before those that it contains. */
  of(symbols: readonly DocumentSymbol[], container?: ServerDefinition): ServerDefinition[] {
    return symbols.flatMap((symbol) => {
      const definition = this.#convert(symbol, container);
      // A group such as an `impl` block or an anonymous namespace is no symbol, but what it holds is.
      const isGroup = definition.isLocal && !CLOSED_KINDS.includes(definition.kind);
      return [definition, ...this.of(symbol.children, isGroup ? container : definition)];
    });
  }

  #convert(symbol: DocumentSymbol, container: ServerDefinition | undefined): ServerDefinition {
    const { location, namePosition } = symbol;
    const [, owner, name = symbol.name] = OWNED_NAME.exec(symbol.name) ?? [];
    const given = KINDS.get(symbol.kind);
    const isMember = TYPE_KINDS.includes(container?.kind);
    const kind =
      (isMember && given === "function" && "method") || (isMember && given === "variable" && "field") || given;
    const { line } = namePosition;
    const column =
      columnsOf(name, this.#lines[line - 1] ?? "").find((at) => at >= namePosition.column) ?? namePosition.column;
    const nameStart = this.#offsetOf(line, column);
    let first = location.line;
    while (first < line && this.#commentLine.test(this.#lines[first - 1] ?? "")) first++;
    const isInside = container !== undefined && (container.isLocal || CLOSED_KINDS.includes(container.kind));
    return {
      name,
      owner,
      kind: kind ?? "namespace",
      line,
      column,
      nameStart,
      span: { start: this.#offsetOf(first, 0), end: this.#offsetOf(location.endLine, location.endColumn) },
      // A server's own detail may hold a variable's value.
      detail: kind === "function" || kind === "method" ? this.#parametersAt(nameStart + name.length) : "",
      doc: this.#commentAbove(first),
      exported: true,
      container,
      isLocal: isInside || !kind || !OWNED_NAME.test(symbol.name) || line > this.#lines.length,
    };
  }

  #offsetOf(line: number, column: number): number {
    const start = this.#lineStarts[line - 1] ?? this.#text.length;
    return start + Math.min(column, this.#lines[line - 1]?.length ?? 0);
  }

  #parametersAt(start: number): string {
    const written = this.#text.slice(start, start + MAX_PARAMETER_LENGTH).replace(/^[ \t]+/, "");
    if (!written.startsWith("(")) return "";
    const text = withoutStrings(written);
    let depth = 0;
    for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
      depth += bracket === "(" ? 1 : -1;
      if (depth === 0) return text.slice(0, index + 1);
    }
    return "";
  }

  #commentAbove(line: number): string {
    let first = line;
    // A line that goes on after its comment is code.
    const isComment = (text: string): boolean => this.#commentLine.test(text) && !/\*\/\s*\S/.test(text);
    while (first > 1 && isComment(this.#lines[first - 2] ?? "")) first--;
    const lines = this.#lines.slice(first - 1, line - 1);
    return lines.map((text) => text.replace(this.#commentLine, "").replace(/\*\/\s*$/, "")).join("\n");
  }
}
