import {
  type ExportedFile,
  type ExportedSymbol,
  entryOf,
  type IndexExport,
  type IndexedFile,
  refCountOf,
} from "@arch-index/model";
import { INDEX_FORMAT } from "@arch-index/renderer";
import { fileInfo, referencesTo } from "./symbols.js";
import type { View } from "./view.js";

export function exportIndex(view: View, withReferences: boolean): IndexExport {
  const { fingerprint, skipped, unread, sparse } = view.snapshot;
  const files = Array.from(view.files.values(), (file) => exportFile(file, view, withReferences));
  return { format: INDEX_FORMAT, fingerprint, skipped, unread, sparse, files };
}

function exportFile(file: IndexedFile, view: View, withReferences: boolean): ExportedFile {
  const { path, outline } = file;
  const references = withReferences ? outline.symbols.map((): { path: string; line: number }[] => []) : undefined;
  for (const { target, ...place } of references ? referencesTo(view, file) : [])
    references?.[target.position]?.push(place);

  const symbols: ExportedSymbol[] = [];
  const childrenOf: ExportedSymbol[][] = [];
  for (const [position, symbol] of outline.symbols.entries()) {
    const { name, qualifiedName, kind, startLine, endLine, signature, doc, exported } = symbol;
    const children: ExportedSymbol[] = [];
    childrenOf.push(children);
    (childrenOf[symbol.parent] ?? symbols).push({
      ...{ name, qualifiedName, kind, startLine, endLine, signature, doc, exported },
      refs: refCountOf(file, position),
      ...entryOf(file, position),
      ...(references && { references: references[position] }),
      children,
    });
  }
  return { ...fileInfo(file), imports: [...view.graph.importsOf(path)], symbols };
}
