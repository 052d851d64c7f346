import { type Located, ownerName } from "./symbols.js";

const WITH_PROTOTYPES: ReadonlySet<string> = new Set(["c", "cpp"]);
const WITH_NAMED_CONSTRUCTORS: ReadonlySet<string> = new Set([...WITH_PROTOTYPES, "csharp", "java"]);
const COMPILED_ALONE = /\.c[^./]*$/i;

/** The symbols that a name found, definitions first, if they all stand for one thing. */
export function asOneEntity(found: readonly Located[]): Located[] | undefined {
  const symbols = withoutConstructors(found);
  const [first] = symbols;
  const isInOneFile = symbols.every(
    ({ path, symbol }) => path === first?.path && symbol.qualifiedName === first.symbol.qualifiedName,
  );
  const declarations = symbols.filter(isDeclaration);
  const definitions = symbols.filter((it) => !isDeclaration(it));
  return isInOneFile || belongTogether(definitions, declarations) ? [...definitions, ...declarations] : undefined;
}

/** A prototype, an `extern` variable or a static field, which is defined elsewhere. */
function isDeclaration({ file, symbol: { kind, signature } }: Located): boolean {
  if (!WITH_PROTOTYPES.has(file.language)) return false;
  return signature.endsWith("declaration]") || (kind === "field" && signature.endsWith("[static]"));
}

/** `Cart` means the class. Its constructors are `Cart.Cart`. */
function withoutConstructors(found: readonly Located[]): Located[] {
  const types = new Set(found.flatMap(({ symbol }) => (symbol.kind === "method" ? [] : symbol.qualifiedName)));
  return found.filter(
    ({ file, symbol }) =>
      !(WITH_NAMED_CONSTRUCTORS.has(file.language) && symbol.kind === "method" && types.has(ownerName(symbol))),
  );
}

function belongTogether(definitions: readonly Located[], declarations: readonly Located[]): boolean {
  const fullName = declarations[0]?.symbol.qualifiedName;
  if (fullName === undefined || declarations.some(({ symbol }) => symbol.qualifiedName !== fullName)) return false;
  const isDeclared = ({ file, symbol }: Located): boolean =>
    WITH_PROTOTYPES.has(file.language) &&
    // After `using namespace shop`, a member is defined without that part of its name.
    (ownerName(symbol) ? `::${fullName}`.endsWith(`::${symbol.qualifiedName}`) : symbol.qualifiedName === fullName);
  const isFileLocal = ({ path, symbol }: Located): boolean => !symbol.exported && COMPILED_ALONE.test(path);
  // Some overloads may be defined in the header that declares the others.
  const headers = new Set(declarations.map(({ path }) => path).filter((path) => !COMPILED_ALONE.test(path)));
  const defining = new Set(definitions.map(({ path }) => path).filter((path) => !headers.has(path)));
  return defining.size <= 1 && definitions.every(isDeclared) && ![...definitions, ...declarations].some(isFileLocal);
}
