import { type DepsAnswer, type IndexedFile, NO_PARENT, type SymbolInfo } from "@arch-index/model";
import { type IndexContent, IndexRenderer } from "../src/index.js";

/** From `path:first-last kind Qualified.name(signature)`. */
export function symbol(text: string, more: Partial<SymbolInfo> = {}): SymbolInfo {
  const [, path, first, last, kind, qualifiedName, rest] = /^(.+?):(\d+)-(\d+) (\S+) ([\w.]+)(.*)$/s.exec(text);
  const name = qualifiedName.split(".").at(-1);
  return {
    ...{ path, name, qualifiedName, kind, startLine: Number(first), endLine: Number(last), signature: name + rest },
    ...{ doc: "", exported: true, refs: { count: 0, possible: 0, source: "static" } },
    ...more,
  };
}

/** A Python file of ten lines. Each symbol is `first-last kind name`, with its count of uses, which is also its rank. */
export function file(path: string, uses: Record<string, number> = {}, outline = {}): IndexedFile {
  const symbols = Object.keys(uses).map((text) => symbol(`${path}:${text}`));
  const parentOf = ({ qualifiedName, name }) =>
    symbols.findIndex((it) => `${it.qualifiedName}.${name}` === qualifiedName);
  const counts = Object.values(uses);
  return {
    path,
    language: "python",
    outline: {
      ...{ lines: 10, doc: "", partial: false, generated: false, ...outline },
      symbols: symbols.map((it) => ({ ...it, parent: Math.max(parentOf(it), NO_PARENT) })),
    },
    usage: { counts, possible: counts.map(() => 0), ranks: counts },
  };
}

/** From edges such as `a.py -> b.py`. */
export function imports(edges: readonly string[], more: Partial<DepsAnswer> = {}): DepsAnswer {
  const files = edges.map((edge) => edge.split(" -> ")).map(([from, to]) => ({ from, to }));
  return { status: "found", path: "", files, folders: [], cycles: [], ...more };
}

/** The text of the index file. */
export async function indexOf(content: Partial<IndexContent>, renderer = new IndexRenderer()): Promise<string> {
  const empty = { files: [], skipped: [], dependencies: { folders: [], cycles: [] } };
  const chunks = await renderer.render({
    fingerprint: "abc",
    modes: new Map([["python", "ast"]]),
    ...empty,
    ...content,
  });
  return Buffer.concat(chunks).toString();
}

export function times<Item>(length: number, make: (position: number) => Item): Item[] {
  return Array.from({ length }, (_, position) => make(position));
}
