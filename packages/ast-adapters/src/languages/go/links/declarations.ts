import { hasFlag, type Meaning, NO_PARENT, REACH, type Ref, type SymbolFact } from "@arch-index/model";
import { append } from "../../../kit/collections.js";
import { declareNames } from "../../../kit/declared-names.js";
import { codeChildren } from "../../../kit/tree-sitter/code.js";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { IGNORED } from "../imports/requests.js";
import { specsOf } from "../syntax.js";
import type { Context } from "./context.js";
import { linkAssertions, outsideReachOf } from "./outside-interfaces.js";
import { FIELD, INTERFACE_METHOD, KEY, METHOD, TOP_LEVEL } from "./spaces.js";
import { visitFunction, visitStatement } from "./statements.js";
import { declareTypeParameters, orUnknownIfGeneric, visitMembers, visitType, visitTypeName } from "./types.js";

const BUILD_IGNORE = /^\/\/(?:go:build| \+build) ignore\b/m;

/** Binds what a file declares, and records what it uses. */
export function linkFile(nodes: readonly SyntaxNode[], symbols: readonly SymbolFact[], context: Context): void {
  const { links, source } = context;
  bindSymbols(symbols, context);
  const clause = nodes.find(({ type }) => type === "package_clause");
  const isIgnored = BUILD_IGNORE.test(source.text.slice(0, clause?.start ?? 0));
  declareNames(links, context.text(clause?.find("package_identifier")) + (isIgnored ? IGNORED : ""), context.topLevel);

  for (const node of nodes) {
    if (node.type === "import_declaration") visitImports(context, node);
    else if (node.type === "type_declaration") for (const spec of codeChildren(node)) visitTypeSpec(context, spec);
    else if (node.type === "function_declaration" || node.type === "method_declaration") {
      context.describe(node.get("name"), { returns: visitFunction(context, node) });
    } else if (node.named) context.inBlock(() => visitStatement(context, node));
  }
  const asserted = linkAssertions(nodes, context);
  for (const [position, symbol] of symbols.entries()) {
    if (symbol.kind === "method" && symbol.parent === NO_PARENT && symbol.exported)
      links.describe(position, { reach: REACH.member | outsideReachOf(symbol, asserted) });
  }
}

function bindSymbols(symbols: readonly SymbolFact[], context: Context): void {
  const { links, topLevel } = context;
  const methods = new Map<string, [name: string, value: Ref, restrictions: number][]>();
  const types = new Map<string, number>();
  for (const [position, symbol] of symbols.entries()) {
    const { name, qualifiedName, kind, parent } = symbol;
    const value = links.symbol(position);
    links.describe(position, meaningOf(symbol));
    if (kind === "method" && parent !== NO_PARENT) links.describe(parent, { structural: true });
    if (hasFlag(symbol, "nested")) continue;
    if (parent !== NO_PARENT) links.bind(parent, name, value);
    else if (kind === "method") append(methods, qualifiedName.slice(0, -name.length - 1), [name, value, 0]);
    else if (name !== "init") {
      topLevel.set(name, value);
      if (kind === "struct" || (kind === "type" && !hasFlag(symbol, "alias"))) types.set(name, position);
    }
  }
  for (const [owner, members] of methods) {
    const position = types.get(owner);
    if (position === undefined) links.extend({ target: context.packageName(owner), members, bases: [] });
    else for (const [name, value] of members) links.bind(position, name, value);
  }
}

function meaningOf(symbol: SymbolFact): Meaning {
  const { kind, parent } = symbol;
  if (hasFlag(symbol, "nested")) return { reach: 0 };
  if (kind === "field") return { spaces: FIELD };
  if (kind === "method") return { spaces: parent === NO_PARENT ? METHOD : INTERFACE_METHOD };
  const isValue = kind === "constant" || kind === "variable";
  return isValue
    ? { spaces: TOP_LEVEL | KEY, reach: REACH.name | REACH.foreign }
    : { spaces: TOP_LEVEL, reach: REACH.name, structural: kind === "interface" || undefined };
}

function visitImports(context: Context, declaration: SyntaxNode): void {
  for (const spec of specsOf(declaration)) {
    const [path, alias] = [spec.get("path"), spec.get("name")];
    if (path) context.addImport(context.text(path).slice(1, -1), alias && context.text(alias));
  }
}

function visitTypeSpec(context: Context, spec: SyntaxNode): void {
  const meaning = context.inBlock(() => {
    declareTypeParameters(context, spec.get("type_parameters"));
    return definitionOf(context, spec);
  });
  const position = context.positions.get(spec.get("name") ?? spec);
  if (position === undefined) return;
  // Calling a type converts to it, but calling a value of a function type does not.
  const converts = spec.type === "type_spec" && spec.get("type")?.type !== "function_type";
  const { links } = context;
  links.describe(position, converts ? { ...meaning, returns: links.instance(links.symbol(position)) } : meaning);
}

function definitionOf(context: Context, spec: SyntaxNode): Meaning {
  const type = spec.get("type");
  switch (type?.type) {
    case "struct_type":
    case "interface_type":
      return { bases: visitMembers(context, type, true).embedded };
    case "type_identifier":
    case "qualified_type":
    case "generic_type": {
      const named = visitTypeName(context, type);
      // Methods that are declared on a defined type must not reach the type that it was made from.
      return spec.type === "type_alias" ? { is: orUnknownIfGeneric(context, type, named) } : { bases: [named] };
    }
    default:
      return { is: visitType(context, type, true) };
  }
}
