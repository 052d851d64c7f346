import { LANGUAGE_CATALOG, OutlineBuilder, Source } from "@arch-index/ast-adapters";
import type { DocumentSymbol } from "@arch-index/lsp-client";
import { type FileFacts, hasFlag, NO_PARENT, type SymbolFact } from "@arch-index/model";
import { Definitions, type ServerDefinition } from "./definitions.js";
import { linksOfWords, renumberLinks } from "./links.js";

const VALUE_KINDS: readonly string[] = ["variable", "constant", "field"];

export interface ServerListing {
  readonly language: string;
  readonly text: string;
  readonly symbols: readonly DocumentSymbol[];
  /** Absent if no parser could read the file. */
  readonly parsed: FileFacts | undefined;
}

/**
 * A file's facts with the symbols that a server lists. One that the parser knows too keeps the parser's range,
 * signature and summary, and its static references.
 */
export function factsFromServer({ language, text, symbols, parsed }: ServerListing): FileFacts {
  const known = parsed?.outline.symbols ?? [];
  const { separator, commentLine } = LANGUAGE_CATALOG.named(language);
  const listed = new Definitions(text, commentLine).of(symbols);
  const twins = findTwins(listed, known);
  const builder = new OutlineBuilder(new Source(text, ""), separator);

  const positions = new Map<number, number>();
  // A component is its file, and no server lists it.
  const component = known[0] && hasFlag(known[0], "component") ? [0] : [];
  for (const position of listedPositions(known, [...component, ...twins.values()])) {
    const symbol = known[position] as SymbolFact;
    positions.set(position, builder.symbols.push({ ...symbol, parent: positions.get(symbol.parent) ?? NO_PARENT }) - 1);
  }
  const added = new Map<ServerDefinition | undefined, number | undefined>();
  for (const definition of listed) {
    const twin = twins.get(definition);
    // Servers call imports and the keys of object literals variables. A parser that read the whole file knows better.
    const isNoise = definition.isLocal || (parsed?.outline.partial === false && VALUE_KINDS.includes(definition.kind));
    if (twin !== undefined) added.set(definition, positions.get(twin));
    else if (!isNoise) added.set(definition, builder.add({ ...definition, parent: added.get(definition.container) }));
  }

  const outline = { ...(parsed?.outline ?? builder.finish({ partial: false })), symbols: builder.symbols };
  const links = parsed?.links
    ? renumberLinks(parsed.links, positions, builder.symbols.length)
    : linksOfWords(text, outline);
  return { outline, links };
}

/** The parser's symbol that starts at the same name, or else has that name and covers the line, as with an overload. */
function findTwins(listed: readonly ServerDefinition[], known: readonly SymbolFact[]): Map<ServerDefinition, number> {
  const byPlace = new Map(known.map(({ nameLine, nameColumn }, position) => [`${nameLine}:${nameColumn}`, position]));
  const twins = new Map<ServerDefinition, number>();
  for (const definition of listed) {
    const { name, line, column } = definition;
    const position =
      byPlace.get(`${line}:${column}`) ??
      (definition.isLocal
        ? -1
        : known.findLastIndex((it) => it.name === name && it.startLine <= line && line <= it.endLine));
    if (position >= 0) twins.set(definition, position);
  }
  return twins;
}

/** With their parents, and with the other definitions of their names, of which a server may list only the last. */
function listedPositions(known: readonly SymbolFact[], twins: Iterable<number>): number[] {
  const names = new Set(Array.from(twins, (position) => known[position]?.qualifiedName));
  const kept = new Set([...known.keys()].filter((position) => names.has(known[position]?.qualifiedName)));
  for (const position of kept) kept.add(known[position]?.parent ?? NO_PARENT);
  return [...known.keys()].filter((position) => kept.has(position));
}
