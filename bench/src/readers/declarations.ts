import { extractFacts } from "@arch-index/ast-adapters";
import { ctagsReferee } from "../referees/ctags.js";
import { type SymbolFault, symbolFaults } from "../score-symbols.js";
import { readSource, type SourceFile } from "../sources.js";
import { emptyTally, type Tally } from "./tally.js";

const MACRO = /^_*[A-Z][A-Z\d]+(?:_|$)/;
const INSTANTIATION = /^\s*(?:extern\s+)?template\s+[^\s<]/;

/**
 * Checks that each function and type that Ctags lists is a symbol with the same last line. The converse proves nothing,
 * because Ctags skips `#else` branches and much that holds a macro.
 */
export async function compareWithCtags(root: string, files: readonly SourceFile[]): Promise<Tally> {
  const tally = emptyTally();
  const paths = files.map(({ path }) => path);
  const answers = await ctagsReferee(root, paths);
  for (const file of files) {
    const text = readSource(root, file.path);
    const { facts, fault } = await extractFacts({ ...file, text });
    if (!facts) tally.differences.push(`${file.path}: not read: ${fault}`);
    else if (facts.outline.partial) tally.declined++;
    else {
      tally.compared++;
      const faults = symbolFaults(facts.outline.symbols.map(unspaced), (answers.get(file.path) ?? []).map(unspaced));
      const oursAlone = faults.filter(({ fault }) => fault === "invented").map(({ symbol }) => symbol);
      const lines = text.split("\n");
      for (const { fault, symbol, ourEndLine } of faults) {
        if (fault === "invented") continue;
        const code = lines.slice(symbol.nameLine - 1, ourEndLine ?? symbol.nameLine).join("\n");
        const problem = fault === "missing" ? "is missing" : `ends at ${symbol.endLine}, not ${ourEndLine}`;
        // Ctags takes the first quote of `u8'a'` for a digit separator, and then loses count of the braces.
        if (fault === "missing" ? isMisread(symbol, oursAlone, code) : code.includes("u8'")) tally.misread++;
        else tally.differences.push(`${file.path}:${symbol.nameLine}: ${symbol.kind} ${symbol.name} ${problem}`);
      }
    }
  }
  return tally;
}

type Declaration = SymbolFault["symbol"];

/** The two sides space an operator's name differently. */
function unspaced<T extends Declaration>(symbol: T): T {
  return { ...symbol, name: symbol.name.replaceAll(" ", "") };
}

/** Whether a tag that we lack is rightly no symbol. `oursAlone` are the file's symbols that have no tag. */
function isMisread(tag: Declaration, oursAlone: readonly Declaration[], line: string): boolean {
  const isPrototype = tag.kind === "prototype";
  if (isPrototype && (MACRO.test(tag.name) || INSTANTIATION.test(line))) return true;
  return oursAlone.some(({ name, kind, nameLine, endLine }) => {
    // Ctags names `API(int) f() { … }` after the macro.
    if (MACRO.test(tag.name) && endLine === tag.endLine && nameLine >= tag.nameLine) return true;
    // Where it has missed a function's head, it takes the calls in the body for prototypes.
    const isFunction = kind === "function" || kind === "method";
    if (isPrototype && isFunction && nameLine < tag.nameLine && tag.endLine < endLine) return true;
    // We cut very long names.
    return nameLine === tag.nameLine && name.endsWith("…") && tag.name.startsWith(name.slice(0, -1));
  });
}
