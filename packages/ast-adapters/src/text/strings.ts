import {
  BROWSER_FAMILY,
  type FileFacts,
  type LanguageTraits,
  type Literal,
  literalsOf,
  maskCredentials,
  type Ref,
  spelledName,
} from "@arch-index/model";
import type { Source } from "../kit/source.js";
import { scanBrowserCalls, scanPage } from "./browser-calls.js";
import { MentionCollector } from "./mention-collector.js";
import { looksLikeTemplate, scanTemplate } from "./templates.js";

/** What stands before a string that is given to something: an argument, an item, or an assigned value. */
const PASSED_TO = /(?:[(,:]|(?<![\w\])])\[|(?<![=!<>])=>?|\breturn)\s*$/;
const KEY_END = /^\s*(?::(?!:)|=>)/;
const IMPORTING = /\b(?:import|from|require\w*|include\w*)\s*\(?\s*$/;
/** Code in a string, which the parser reads, with the piece of a name that is joined to it. */
const INTERPOLATION = /\w{0,80}(?:[$#]?\{[^{}]{0,200}\}|[$%]\w+)\w*/g;
const CONTEXT_LENGTH = 60;

/** Adds the names in a source's strings to its facts. In a partial file, every word is a possible use already. */
export function withStringMentions(facts: FileFacts, source: Source, language: LanguageTraits): FileFacts {
  if (!facts.links || facts.outline.partial) return facts;
  const collector = new MentionCollector(source, "string", knownNames(facts));
  const isPage = language.pageExtensions?.includes(source.extension);
  if (isPage) scanPage(collector, source.text, language.commentLine);
  for (const literal of literalsOf(source.text, language.commentLine)) {
    if (literal.kind !== "string") continue;
    scanString(collector, source.text, literal);
    if (!isPage && language.family !== BROWSER_FAMILY) scanBrowserCalls(collector, literal.text, literal.start);
  }
  const mentions = collector.finish();
  return mentions ? { ...facts, links: { ...facts.links, mentions } } : facts;
}

/** `literal` is a part of `text`. */
export function scanString(collector: MentionCollector, text: string, literal: Literal): void {
  const { start } = literal;
  const quotes = /^(?:"""|'{3})/.test(literal.text) ? 3 : 1;
  const value = literal.text.slice(quotes, -quotes);
  if (value.length < 3) return;
  if (/\s/.test(value) || value.includes("{{")) {
    if (looksLikeTemplate(value)) scanTemplate(collector, value, start + quotes);
    return;
  }
  const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  if (IMPORTING.test(before)) return;
  const end = start + literal.text.length;
  const passed = PASSED_TO.test(before) && !KEY_END.test(text.slice(end, end + CONTEXT_LENGTH));
  // A path is stored as it is written, so it must not be what a name like `password` is set to.
  const asPath = /[.:\\]/.test(value) && maskCredentials(before + literal.text).endsWith(literal.text);
  collector.addValue(value.replace(INTERPOLATION, "…"), start, { passed, asPath });
}

/** The names that are defined or used on each line. Most files ask for few lines, so those are looked at on demand. */
function knownNames({ outline, links }: FileFacts): (name: string, line: number) => boolean {
  let byLine: Map<number, (Ref | string)[]> | undefined;
  const terms = [...(links?.surface.terms ?? []), ...(links?.terms ?? [])];
  const index = (): Map<number, (Ref | string)[]> => {
    const lines = new Map<number, (Ref | string)[]>();
    const add = (line: number, item: Ref | string): unknown => lines.get(line)?.push(item) ?? lines.set(line, [item]);
    for (const { nameLine, name } of outline.symbols) add(nameLine, name);
    const uses = links?.uses ?? [];
    for (let at = 0; at < uses.length; at += 2) add(uses[at + 1] as number, uses[at] as Ref);
    return lines;
  };
  const namesByLine = new Map<number, ReadonlySet<string | undefined>>();
  return (name, line) => {
    byLine ??= index();
    const spell = (item: Ref | string): string | undefined =>
      typeof item === "string" ? item : spelledName(item, terms, outline.symbols);
    const names = namesByLine.get(line) ?? new Set(byLine.get(line)?.map(spell));
    namesByLine.set(line, names);
    return names.has(name);
  };
}
