import { BOUND, FILE_SCOPE, type FileFacts } from "@arch-index/model";
import type * as js from "oxc-parser";
import { Source, type Span } from "../../../kit/source.js";
import { summarize } from "../../../kit/summary.js";
import { toSpaces } from "../../../kit/text.js";
import { factsOf } from "../facts.js";
import { importedModule } from "../links/imports.js";
import type { Linker } from "../links/linker.js";
import { parseScript } from "../parse.js";
import type { SymbolTable } from "../symbols/symbol-table.js";
import type { Generics, Script } from "../syntax.js";
import { parseTypeParameters } from "./fragment.js";
import { attributeOf, type Tag } from "./markup.js";
import { componentName } from "./names.js";
import { Template } from "./template.js";

/** What Vue and Svelte each bring to a component's file. */
export interface Format {
  /** The file's own `<script>` tags. */
  readonly scripts: readonly Tag[];
  /** The attribute of a script that lists the component's type parameters. */
  readonly genericsAttribute: string;
  readonly isBroken: boolean;
  readonly doc?: string | undefined;
  /** Changes a script's text, but not its length. */
  prepare?(code: string): string;
  /** Gives the statements to read as plain TypeScript. */
  select(body: readonly js.Statement[]): js.Statement[];
  addMembers?(table: SymbolTable, component: number): void;
  link(template: Template, linker: Linker, component: number): void;
}

/** The component is the file's first symbol. */
const COMPONENT = 0;
const MAX_SCRIPTS = 8;

/** The facts of a file that is one component: a symbol for itself, those of its scripts, and its template's uses. */
export async function componentFacts(file: Source, format: Format): Promise<FileFacts> {
  const { text } = file;
  const scripts = format.scripts.slice(0, MAX_SCRIPTS);
  const languages = scripts.map((tag) => attributeOf(tag, "lang", text) ?? "js");
  const extension = languages.includes("tsx")
    ? ".tsx"
    : languages.some((it) => /^t(?:s|ypescript)$/.test(it))
      ? ".ts"
      : ".js";
  const spans = scripts.flatMap(({ raw }) => raw ?? []);
  const blanked = keepOnly(text, spans);
  const code = format.prepare?.(blanked) ?? blanked;
  // Parsed together, a script's last statement could run on into the next script.
  const parsed = await Promise.all(
    spans.map((span) => parseBlock(keepOnly(code.slice(0, span.end), [span]), extension)),
  );
  const written = parsed.flatMap(({ script }) => script.body);
  const generics = readGenerics(scripts, format.genericsAttribute, text);
  const script: Script = {
    generics,
    body: format.select(written),
    comments: parsed.flatMap((block) => block.script.comments),
    partial: format.isBroken || scripts.length < format.scripts.length || parsed.some((block) => block.script.partial),
    isJavaScript: extension === ".js",
  };
  const hasOwnDefault = script.body.some(({ type }) => type === "ExportDefaultDeclaration");

  let isPartial = false;
  const addFirst = (table: SymbolTable): void => {
    const span = { start: 0, end: text.length };
    const key: js.Node = { type: "EmptyStatement", ...span };
    table.declare({ key, name: componentName(file.extension), span, exported: true }, "class", "", ["component"]);
    format.addMembers?.(table, COMPONENT);
  };
  const inModuleScope = (linker: Linker): void => {
    const { links } = linker;
    links.bind(FILE_SCOPE, "default", links.symbol(COMPONENT), BOUND.unstarred);
    // A class that is the default export has the members that the template uses.
    if (hasOwnDefault) links.describe(COMPONENT, { bases: [links.member(links.file(), "default")] });
    for (const tag of scripts) {
      const request = attributeOf(tag, "src", text);
      if (request) links.star(FILE_SCOPE, importedModule(linker, request));
    }
    for (const block of parsed) block.addUses?.(linker);
    const template = new Template(text, extension, linker, format.prepare);
    if (generics && !generics.parameters) template.unreadable(generics.written);
    format.link(template, linker, COMPONENT);
    template.finish();
    isPartial = template.isPartial;
  };
  const { outline, links } = factsOf(new Source(code, ".mts"), script, inModuleScope, addFirst);
  const doc = format.doc === undefined ? outline.doc : summarize(format.doc);
  const symbols = outline.symbols.map((symbol, at) => (at === COMPONENT ? { ...symbol, doc } : symbol));
  return { outline: { ...outline, symbols, doc, partial: outline.partial || isPartial }, links };
}

function readGenerics(scripts: readonly Tag[], attribute: string, text: string): Generics | undefined {
  for (const tag of scripts) {
    const written = tag.attributes.find(({ name }) => name === attribute)?.value;
    if (written && tag.raw && attributeOf(tag, attribute, text)?.trim()) {
      return { parameters: parseTypeParameters(text, written), written, scope: tag.raw };
    }
  }
  return undefined;
}

async function parseBlock(
  text: string,
  extension: string,
): Promise<{ script: Script; addUses?: (linker: Linker) => void }> {
  const script = parseScript(text, extension);
  return script ? { script } : (await import("../fallback.js")).recoverScript(text, extension);
}

/** Turns all else into spaces, so that lines and columns stay true. */
function keepOnly(text: string, spans: readonly Span[]): string {
  let kept = "";
  for (const { start, end } of spans) kept += toSpaces(text.slice(kept.length, start)) + text.slice(start, end);
  return kept + toSpaces(text.slice(kept.length));
}
