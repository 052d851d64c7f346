import { extname } from "node:path";
import { compareText, keyWordOf, type NotRead, type SkippedFile, textKindOf } from "@arch-index/model";
import type { IndexedSymbol } from "./symbols.js";
import type { View } from "./view.js";

/** For more names than this, no file is searched, and each that was not read is taken to spell one. */
const MAX_NAMES = 20;

/** What was not read and could use these symbols. It is spread into an answer, and empty if there is nothing to say. */
export function notReadFor(view: View, symbols: readonly IndexedSymbol[]): { notRead?: NotRead } {
  if (symbols.length === 0) return {};
  const { snapshot, languages } = view;
  const words = [...new Set(symbols.map(({ symbol }) => keyWordOf(symbol.name)))];
  const families = new Set(symbols.map(({ file }) => languages.named(file.language).family));
  const spells = (path: string): boolean => words.length > MAX_NAMES || words.some((word) => view.maySpell(path, word));

  const skipped = snapshot.skipped.filter(({ path, reason }): boolean => {
    const language = snapshot.sources.get(path)?.language;
    // A link leads to what is indexed elsewhere, or to what lies outside the project.
    if (reason === "symlink") return false;
    return (!language || reason === "no-adapter" || families.has(languages.named(language).family)) && spells(path);
  });
  const skippedTexts: SkippedFile[] = [];
  const byExtension = new Map<string, number>();
  for (const { path, language, skipped: reason } of snapshot.texts.values()) {
    const kind = textKindOf(language);
    if (kind === "prose" || (!reason && kind !== "source") || !spells(path)) continue;
    const extension = extname(path).toLowerCase();
    if (reason) skippedTexts.push({ path, reason });
    else byExtension.set(extension, (byExtension.get(extension) ?? 0) + 1);
  }
  const unparsed = Array.from(byExtension, ([extension, files]) => ({ extension, files }));
  const notRead = {
    skipped: [...skipped, ...skippedTexts].sort((a, b) => compareText(a.path, b.path)),
    unparsed: unparsed.sort((a, b) => b.files - a.files || compareText(a.extension, b.extension)),
    sparse: snapshot.sparse ?? 0,
  };
  return notRead.skipped.length + unparsed.length + notRead.sparse > 0 ? { notRead } : {};
}
