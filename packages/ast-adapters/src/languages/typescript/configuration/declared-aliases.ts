import type * as js from "oxc-parser";
import { aliasesOfExpression, aliasesOfKey, aliasesOfMapper } from "../imports/alias-patterns.js";
import type { Alias } from "../imports/requests.js";
import { keyName, withoutCasts } from "../syntax.js";
import { staticPath } from "./static-paths.js";

const MAY_DECLARE = /\b(?:alias|moduleNameMapper|srcDir)["']?\s*[:,}]|\.alias\s*(?:=|\.set\()/;
/** A longer file is no configuration, and is spared the search. */
const MAX_LENGTH = 50_000;

/** The aliases that a script sets, were it a tool's configuration. Only the import rules know whether it is one. */
export function declaredAliases(body: readonly js.Node[], text: string): Alias[] {
  if (text.length > MAX_LENGTH || !MAY_DECLARE.test(text)) return [];
  const nodes = allNodes(body);
  const definitions = definitionsIn(nodes);
  const literalOf = (node: js.Node): js.Node =>
    withoutCasts((node.type === "Identifier" && definitions.get(node.name)) || node);
  const pathOf = (node: js.Node | null | undefined): string | undefined =>
    node ? staticPath(node, definitions) : undefined;
  const entriesOf = (node: js.Node | null | undefined): Map<string, js.Node> => {
    const object = node && literalOf(node);
    const properties = object?.type === "ObjectExpression" ? object.properties.filter((it) => "key" in it) : [];
    return new Map(properties.map(({ key, computed, value }) => [keyName(key, computed) ?? "", value]));
  };
  const itemsOf = (node: js.Node): (js.Node | null)[] => {
    const list = literalOf(node);
    return list.type === "ArrayExpression" ? list.elements : [node];
  };
  const aliasesOf = (find: js.Node | undefined, replacement: js.Node | undefined): Alias[] => {
    if (find && "regex" in find) return aliasesOfExpression(find.regex.pattern, pathOf(replacement), "match");
    const key = pathOf(find);
    return key ? aliasesOfKey(key, pathOf(replacement)) : [];
  };
  const mapEntries = (node: js.Node | undefined, read: typeof aliasesOfKey): Alias[] =>
    [...entriesOf(node)].flatMap(([key, value]) => itemsOf(value).flatMap((item) => read(key, pathOf(item))));
  /** An object of aliases, or a list of `{ find, replacement }`. */
  const aliasesIn = (node: js.Node | undefined): Alias[] => {
    if (!node || literalOf(node).type !== "ArrayExpression") return mapEntries(node, aliasesOfKey);
    return itemsOf(node)
      .map(entriesOf)
      .flatMap((entry) => aliasesOf(entry.get("find"), entry.get("replacement")));
  };

  return nodes.flatMap((node) => {
    if (node.type === "AssignmentExpression") return isAliasMember(node.left) ? aliasesIn(node.right) : [];
    if (node.type === "CallExpression") return setsAlias(node) ? aliasesOf(node.arguments[0], node.arguments[1]) : [];
    if (node.type !== "ObjectExpression") return [];
    const options = entriesOf(node);
    const rootDir = pathOf(options.get("rootDir"));
    // Nuxt's `~` and `@` mean this folder.
    const srcDir = pathOf(options.get("srcDir"));
    return [
      ...aliasesIn(options.get("alias")),
      ...mapEntries(options.get("moduleNameMapper"), (key, target) => aliasesOfMapper(key, target, rootDir)),
      ...(srcDir === undefined ? [] : ["~", "@"].flatMap((key) => aliasesOfKey(key, `./${srcDir}`))),
    ];
  });
}

function isAliasMember(node: js.Node): boolean {
  return node.type === "MemberExpression" && keyName(node.property, node.computed) === "alias";
}

/** Whether a call is one of the chain in `config.resolve.alias.set(a, b).set(c, d)`. */
function setsAlias(node: js.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const { object, property } = node.callee;
  return keyName(property) === "set" && (isAliasMember(object) || setsAlias(object));
}

/** What each name is defined as, in any scope. A name with several definitions has none. */
function definitionsIn(nodes: readonly js.Node[]): Map<string, js.Node | undefined> {
  const definitions = new Map<string, js.Node | undefined>();
  for (const node of nodes) {
    if (node.type !== "VariableDeclarator" && node.type !== "FunctionDeclaration") continue;
    const value = node.type === "VariableDeclarator" ? (node.init ?? undefined) : node;
    if (node.id?.type === "Identifier")
      definitions.set(node.id.name, definitions.has(node.id.name) ? undefined : value);
  }
  return definitions;
}

function allNodes(body: readonly js.Node[]): js.Node[] {
  const parts: object[] = [...body];
  for (const part of parts) {
    for (const child of Object.values(part)) if (typeof child === "object" && child !== null) parts.push(child);
  }
  return parts.filter((part): part is js.Node => "type" in part);
}
