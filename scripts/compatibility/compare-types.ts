import ts from "typescript";

/** Who makes a value: the package (`out`), its caller (`in`), or `either`, for a type that is compared by its name. */
type Flow = "out" | "in" | "either";

interface Break {
  readonly message: string;
  /** It is no break if the package also gives out this type, because callers then pass on what they were given. */
  readonly unlessGivenOut?: ts.Type;
}

const REVERSED = { out: "in", in: "out", either: "either" } as const;
const NULLISH = ts.TypeFlags.Undefined | ts.TypeFlags.Null | ts.TypeFlags.Void;

/**
 * How code that was written against the module `released` could fail to compile against `current`.
 *
 * The compiler's assignability cannot tell. It accepts a removed option and a method that takes less, and it refuses
 * a new error code and any class with a private member. So this walks both types side by side.
 */
export function breaksBetween(program: ts.Program, released: string, current: string): string[] {
  const checker = program.getTypeChecker();
  const [was, now] = [moduleAt(program, released), moduleAt(program, current)];
  const comparison = new Comparison(program);
  const breaks = comparison.of(checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(now), "out", "");
  const declaredType = (name: string, module: ts.Symbol): ts.Type | undefined => {
    const exported = checker.getExportsOfModule(module).find((symbol) => symbol.name === name);
    const symbol = exported && exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    return symbol && symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  };
  for (const { name } of checker.getExportsOfModule(was)) {
    const [before, after] = [declaredType(name, was), declaredType(name, now)];
    if (before) breaks.push(...(after ? comparison.of(before, after, "either", name) : [gone(name)]));
  }
  const real = breaks.filter(({ unlessGivenOut }) => !unlessGivenOut || !comparison.givenOut.has(unlessGivenOut));
  return [...new Set(real.map(({ message }) => message))];
}

class Comparison {
  readonly givenOut = new Set<ts.Type>();
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #results = new Map<ts.Type, Map<ts.Type, Partial<Record<Flow, Break[]>>>>();

  constructor(program: ts.Program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  /** Each of the released alternatives must still be there, and what is given out may gain only more of the same. */
  of(was: ts.Type, now: ts.Type, flow: Flow, path: string): Break[] {
    if (was === now) return [];
    const [before, after] = [alternativesOf(was), alternativesOf(now)];
    const isNewSort = (added: ts.Type): boolean => !before.some((type) => this.#isOfSameSort(type, added));
    if (flow === "out" && after.some(isNewSort)) return [this.#changed(was, now, path)];
    return before.flatMap((type) => {
      if (flow !== "in" && type.flags & NULLISH) return [];
      if (isObject(type)) {
        const attempts = after.filter(isObject).map((candidate) => this.#objects(type, candidate, flow, path));
        const [closest] = attempts.sort((a, b) => a.length - b.length);
        if (closest) return closest;
      }
      const isGeneric = type.flags & ts.TypeFlags.Instantiable && after.some(({ flags }) => flags === type.flags);
      return isGeneric || this.#checker.isTypeAssignableTo(type, now) ? [] : [this.#changed(was, now, path)];
    });
  }

  #isOfSameSort(was: ts.Type, now: ts.Type): boolean {
    if (isObject(was) && isObject(now)) return true;
    return was.flags === now.flags || this.#checker.isTypeAssignableTo(now, was);
  }

  #objects(was: ts.Type, now: ts.Type, flow: Flow, path: string): Break[] {
    if (was === now) return [];
    if (flow === "out") this.givenOut.add(was);
    if (this.#isBuiltIn(was)) return this.#builtIns(was, now, flow, path);
    const pairs = this.#results.get(was) ?? new Map<ts.Type, Partial<Record<Flow, Break[]>>>();
    const results = pairs.get(now) ?? {};
    this.#results.set(was, pairs.set(now, results));
    if (!results[flow]) {
      // A type that contains itself finds this empty list, which ends the recursion.
      results[flow] = [];
      results[flow] = [...this.#properties(was, now, flow, path), ...this.#signatures(was, now, flow, path)];
    }
    return results[flow];
  }

  /** Arrays, promises, maps and the like are compared by what they hold. */
  #builtIns(was: ts.Type, now: ts.Type, flow: Flow, path: string): Break[] {
    const checker = this.#checker;
    const [from, to] = flow === "in" ? [was, now] : [now, was];
    const nameOf = (type: ts.Type): string => (checker.isTupleType(type) ? "tuple" : (type.getSymbol()?.name ?? ""));
    if (nameOf(from) !== nameOf(to) && `Readonly${nameOf(from)}` !== nameOf(to)) {
      // Whether such a change does harm depends on the flow, so it is judged where a value has the type.
      return flow === "either" || checker.isTypeAssignableTo(from, to) ? [] : [this.#changed(was, now, path)];
    }
    const [before, after] = [this.#contentsOf(was), this.#contentsOf(now)];
    // A list of allowed values, such as `MODES`, may gain one at any position.
    if (checker.isTupleType(was) && before.every((type) => type.isLiteral())) {
      return before.filter((type) => !after.includes(type)).map((type) => gone(`${path}[${this.#text(type)}]`));
    }
    return before.flatMap((type, position) => {
      const itemPath = `${path}[${before.length > 1 ? position : ""}]`;
      return after[position] ? this.of(type, after[position], flow, itemPath) : [gone(itemPath)];
    });
  }

  #properties(was: ts.Type, now: ts.Type, flow: Flow, path: string): Break[] {
    const checker = this.#checker;
    const [before, after] = [publicPropertiesOf(was), publicPropertiesOf(now)];
    const pathOf = (name: string): string => (path ? `${path}.${name}` : name);
    const breaks = [...before].flatMap(([name, property]) => {
      const successor = after.get(name);
      if (!successor) return [gone(pathOf(name))];
      return this.of(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(successor), flow, pathOf(name));
    });
    for (const [name, { flags }] of flow === "in" ? after : []) {
      if (before.has(name) || flags & ts.SymbolFlags.Optional) continue;
      breaks.push({ message: `${pathOf(name)} is new and required`, unlessGivenOut: was });
    }
    const [values, newValues] = [was.getStringIndexType(), now.getStringIndexType()];
    if (values) breaks.push(...(newValues ? this.of(values, newValues, flow, `${path}[]`) : [gone(`${path}[]`)]));
    return breaks;
  }

  #signatures(was: ts.Type, now: ts.Type, flow: Flow, path: string): Break[] {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      this.#checker.getSignaturesOfType(was, kind).flatMap((signature) => {
        const overloads = this.#checker.getSignaturesOfType(now, kind);
        const attempts = overloads.map((overload) => this.#signature(signature, overload, flow, path));
        return attempts.sort((a, b) => a.length - b.length)[0] ?? [gone(`${path}()`)];
      }),
    );
  }

  #signature(was: ts.Signature, now: ts.Signature, flow: Flow, path: string): Break[] {
    const breaks = was.parameters.flatMap(({ name }, position) => {
      if (position >= now.parameters.length) return [gone(`${path}(${name})`)];
      const [before, after] = [was.getTypeParameterAtPosition(position), now.getTypeParameterAtPosition(position)];
      return this.of(before, after, REVERSED[flow], `${path}(${name})`);
    });
    for (const { name, valueDeclaration: node } of flow === "out" ? now.parameters.slice(was.parameters.length) : []) {
      const isOptional =
        node && ts.isParameter(node) && (node.dotDotDotToken || this.#checker.isOptionalParameter(node));
      if (!isOptional) breaks.push({ message: `${path}(${name}) is new and required` });
    }
    if (was.getReturnType().flags & ts.TypeFlags.Void && flow !== "in") return breaks;
    return [...breaks, ...this.of(was.getReturnType(), now.getReturnType(), flow, `${path}()`)];
  }

  #isBuiltIn(type: ts.Type): boolean {
    const symbol = type.getSymbol();
    // `Record` and `Omit` are declared by the language too, but their members are ours.
    if (!symbol || !(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)))
      return this.#checker.isTupleType(type);
    const file = symbol.declarations?.[0]?.getSourceFile();
    return file !== undefined && (this.#program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/@types/"));
  }

  #contentsOf(type: ts.Type): readonly ts.Type[] {
    const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    return isReference ? this.#checker.getTypeArguments(type as ts.TypeReference) : [];
  }

  #changed(was: ts.Type, now: ts.Type, path: string): Break {
    return { message: `${path} was ${this.#text(was)}, and is ${this.#text(now)}` };
  }

  #text(type: ts.Type): string {
    return this.#checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  }
}

function moduleAt(program: ts.Program, path: string): ts.Symbol {
  const file = program.getSourceFile(path);
  const module = file && program.getTypeChecker().getSymbolAtLocation(file);
  if (!module) throw new Error(`${path} is not a module`);
  return module;
}

function publicPropertiesOf(type: ts.Type): Map<string, ts.Symbol> {
  const isPublic = ({ name, valueDeclaration: node }: ts.Symbol): boolean => {
    if (name.startsWith("#") || name === "prototype") return false;
    if (!node) return true;
    // The published declarations leave out what is tagged as internal.
    const isInternal = ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
    return !isInternal && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
  };
  return new Map(
    type
      .getProperties()
      .filter(isPublic)
      .map((property) => [property.name, property]),
  );
}

function alternativesOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

function isObject(type: ts.Type): boolean {
  return Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

function gone(path: string): Break {
  return { message: `${path} is gone` };
}
