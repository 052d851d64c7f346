import { COMPUTED_PART, type Ref } from "@arch-index/model";
import type * as js from "oxc-parser";
import { encodeRequest, type ModuleSet } from "../imports/requests.js";
import { VALUE } from "../spaces.js";
import { isMember, isNamed, keyName, stringParts, stringValue } from "../syntax.js";
import { importedModule } from "./imports.js";
import type { Linker } from "./linker.js";

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Records the modules that `import.meta.glob`, `require.context` or a `require` of a built path loads. */
export function loadByCall(linker: Linker, node: js.CallExpression): void {
  const { callee, arguments: values } = node;
  const [first, second, third] = values;
  if (!first) return;
  if (isNamed(callee, "require")) loadByBuiltPath(linker, first);
  else if (isMember(callee, "require", "context")) loadContext(linker, first, second, third);
  else if (isImportMeta(callee, "webpackContext")) {
    loadContext(linker, first, optionOf(second, "recursive"), optionOf(second, "regExp"));
  } else if (isImportMeta(callee, "glob") || isImportMeta(callee, "globEager")) loadGlob(linker, first, second);
}

/** Records the script of `new URL("./worker.ts", import.meta.url)`, which a worker or a process is to run. */
export function loadByUrl(linker: Linker, { callee, arguments: [first, second] }: js.NewExpression): void {
  const path = isNamed(callee, "URL") && second && isImportMeta(second, "url") ? stringValue(first) : undefined;
  if (path === undefined || !SCRIPT.test(path)) return;
  useExports(linker, importedModule(linker, /^[.@~#$/]/.test(path) ? path : `./${path}`), callee);
}

/** Records the modules that a path such as `./locales/${name}.js` may load. It needs a fixed folder to start from. */
export function loadByBuiltPath(linker: Linker, node: js.Node): void {
  const parts = stringParts(node);
  if (!parts.includes(undefined) || !parts[0]?.includes("/")) return;
  // The computed part may span folders, which is assumed only below a folder that is named.
  const computed = /\w\/$/.test(parts[0]) ? "**/*" : "*";
  const stem = parts
    .map((part) => part?.replace(/[*?()[\]{}]/g, "[$&]") ?? "*")
    .join("")
    .replace(/\*+/g, "*")
    .replace("/*", `/${computed}`);
  const globs = SCRIPT.test(stem) ? [stem.replace(SCRIPT, ".*")] : [stem, `${stem}.*`, `${stem}/index.*`];
  useExports(linker, modulesIn(linker, { globs }), node);
}

function loadGlob(linker: Linker, patterns: js.Node, options: js.Node | undefined): void {
  // These give a file's text or address.
  if (/\b(?:raw|url)\b/.test(stringValue(optionOf(options, "query") ?? optionOf(options, "as")) ?? "")) return;
  const base = stringValue(optionOf(options, "base"))?.replace(/\/?$/, "/") ?? "";
  const globs = (patterns.type === "ArrayExpression" ? patterns.elements : [patterns])
    .flatMap((pattern) => stringValue(pattern) ?? [])
    .map((glob) => glob.replace(/^!?(?=\.\.?\/)/, (negation) => negation + base));
  const name = stringValue(optionOf(options, "import"));
  useExports(linker, linker.links.import(modulesIn(linker, { globs })), patterns, name === "*" ? undefined : name);
}

function loadContext(linker: Linker, folder: js.Node, recursive?: js.Node, expression?: js.Node): void {
  const path = stringValue(folder);
  if (path === undefined) return;
  const isShallow = recursive?.type === "Literal" && recursive.value === false;
  const globs = [path.replace(/\/?$/, isShallow ? "/*" : "/**")];
  const filter = expression && "regex" in expression ? expression.regex.pattern : undefined;
  useExports(linker, linker.links.import(modulesIn(linker, { globs, filter })), folder);
}

function modulesIn({ links }: Linker, set: ModuleSet): Ref {
  return links.module(encodeRequest("modules", set));
}

function useExports({ links }: Linker, modules: Ref, node: js.Node, name = COMPUTED_PART): void {
  links.useAnyMember(modules, name, node.start, VALUE);
}

function isImportMeta(node: js.Node, name: string): boolean {
  return node.type === "MemberExpression" && node.object.type === "MetaProperty" && keyName(node.property) === name;
}

function optionOf(options: js.Node | undefined, name: string): js.Node | undefined {
  const properties = options?.type === "ObjectExpression" ? options.properties.filter((it) => "key" in it) : [];
  return properties.find(({ key, computed }) => keyName(key, computed) === name)?.value;
}
