import type { LinksBuilder } from "../../kit/links-builder.js";
import type { Directive } from "../../kit/preprocessor.js";
import type { Source, Span } from "../../kit/source.js";
import { scanWords } from "../../kit/words.js";
import type { ModuleLine } from "./modules.js";
import type { Names } from "./names.js";
import type { SymbolTable } from "./symbol-table.js";
import type { Tokens } from "./tokens.js";
import { isKeyword, looksLikeMacro } from "./words.js";

const DEFINITION = /^(\s+)([A-Za-z_$][\w$]*)(\([^)]*\))?/;
const WORD = /(\.|->)?\b([A-Za-z_]\w*)/g;

/** Returns a function that lists the macros defined before an offset, each of them once. */
export function declareMacros(source: Source, tokens: Tokens, table: SymbolTable): (offset: number) => void {
  const { directives } = tokens.preprocessed;
  let next = 0;
  return (offset) => {
    for (; (directives[next]?.start ?? offset) < offset; next++) {
      const directive = directives[next] as Directive;
      const text = tokens.code.slice(directive.rest, directive.end).trimEnd();
      const [whole, space = "", name, parameters = ""] = (directive.name === "define" && DEFINITION.exec(text)) || [];
      if (!name || (whole === text && isGuard(source, directives[next - 1], name))) continue;
      table.addEntry(
        {
          name,
          nameStart: directive.rest + space.length,
          kind: "macro",
          span: { start: directive.start, end: directive.rest + text.length },
          detail: parameters.replaceAll("\\\n", "\n"),
          exported: table.isHeader,
        },
        { key: name, role: "definition", isMember: false, isLocal: !table.isHeader, isVirtual: false },
      );
    }
  };
}

/** Records the includes, and the names in macros, conditions and the branches that were not read. */
export function linkDirectives(source: Source, tokens: Tokens, names: Names, links: LinksBuilder): void {
  const useWords = ({ start, end }: Span, parameters: readonly string[], areMacrosCertain: boolean): void => {
    for (const { name: word, offset, isMember } of scanWords(tokens.code.slice(start, end), start, WORD)) {
      if (isKeyword(word) || parameters.includes(word)) continue;
      if (isMember) names.useMember(word, offset);
      else if (areMacrosCertain && looksLikeMacro(word)) names.use(word, word, "", offset);
      else names.usePossibly(word, offset);
    }
  };
  for (const { name, rest, end } of tokens.preprocessed.directives) {
    const included = /^(?:include|import)/.test(name) && /^\s*([<"][^>"\n]+)/.exec(source.text.slice(rest, end))?.[1];
    if (included) links.import(links.module(included.replaceAll("\\", "/")));
    else if (name === "define") {
      const [whole = "", , , parameters = ""] = DEFINITION.exec(tokens.code.slice(rest, end)) ?? [];
      useWords({ start: rest + whole.length, end }, parameters.split(/\W+/), true);
    } else if (/^(?:if|elif|undef|include)/.test(name)) useWords({ start: rest, end }, [], true);
  }
  for (const span of tokens.preprocessed.dropped) useWords(span, [], false);
}

/** Records the modules and headers that C++ imports. */
export function linkImports(tokens: Tokens, lines: readonly ModuleLine[], names: Names, links: LinksBuilder): void {
  for (const { role, name, nameAt } of lines) {
    if (role === "header") links.import(links.module(name));
    else if (role === "import") names.importModule(name, tokens.start(nameAt));
  }
}

function isGuard(source: Source, before: Directive | undefined, name: string): boolean {
  const isTested = before?.name === "ifndef" && source.text.slice(before.rest, before.end).trim().startsWith(name);
  return isTested && /_(?:H|HH|HPP|HXX|INCLUDED|GUARD)(?:_|$)/i.test(name);
}
