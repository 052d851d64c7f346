import type { LanguageTraits } from "@arch-index/model";
import { type IndexedSymbol, ownerName } from "./symbols.js";
import type { View } from "./view.js";

/** The symbols that a name found, definitions first, if they all stand for one thing. */
export function asOneEntity(view: View, found: readonly IndexedSymbol[]): IndexedSymbol[] | undefined {
  const symbols = withoutConstructors(view, found);
  const [first] = symbols;
  const isInOneFile = symbols.every(
    ({ path, symbol }) => path === first?.path && symbol.qualifiedName === first.symbol.qualifiedName,
  );
  const prototypes = symbols.filter((it) => languageOf(view, it).prototypes?.isPrototype(it.symbol));
  const definitions = symbols.filter((it) => !prototypes.includes(it));
  return isInOneFile || belongTogether(view, definitions, prototypes) ? [...definitions, ...prototypes] : undefined;
}

/** `Cart` means the class. Its constructors are `Cart.Cart`. */
function withoutConstructors(view: View, found: readonly IndexedSymbol[]): IndexedSymbol[] {
  const types = new Set(found.flatMap(({ symbol }) => (symbol.kind === "method" ? [] : symbol.qualifiedName)));
  const isConstructor = (it: IndexedSymbol): boolean | undefined =>
    languageOf(view, it).constructorsHaveTypeName && it.symbol.kind === "method" && types.has(ownerName(view, it));
  return found.filter((it) => !isConstructor(it));
}

function belongTogether(
  view: View,
  definitions: readonly IndexedSymbol[],
  prototypes: readonly IndexedSymbol[],
): boolean {
  const [first] = prototypes;
  const fullName = first?.symbol.qualifiedName;
  if (!first || prototypes.some(({ symbol }) => symbol.qualifiedName !== fullName)) return false;
  const { family, separator, prototypes: conventions } = languageOf(view, first);
  const isDeclared = (it: IndexedSymbol): boolean => {
    const { qualifiedName } = it.symbol;
    // Where its namespace is in scope, a member is defined without that part of its name.
    const isShortened = ownerName(view, it) !== "" && fullName?.endsWith(separator + qualifiedName);
    return languageOf(view, it).family === family && (qualifiedName === fullName || isShortened === true);
  };
  const isFileLocal = ({ path, symbol }: IndexedSymbol): boolean => !symbol.exported && !conventions?.isHeader(path);
  // Some overloads may be defined in the header that declares the others.
  const headers = new Set(prototypes.map(({ path }) => path).filter((path) => conventions?.isHeader(path)));
  const defining = new Set(definitions.map(({ path }) => path).filter((path) => !headers.has(path)));
  return defining.size <= 1 && definitions.every(isDeclared) && ![...definitions, ...prototypes].some(isFileLocal);
}

function languageOf(view: View, { file }: IndexedSymbol): LanguageTraits {
  return view.languages.named(file.language);
}
