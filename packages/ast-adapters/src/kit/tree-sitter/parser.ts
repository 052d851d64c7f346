import { Language, Parser } from "web-tree-sitter";
import { readWasm } from "../../wasm-files.js";
import { getOrCreate } from "../collections.js";
import { parseNatively } from "./native.js";
import type { SyntaxTree } from "./syntax-node.js";
import { TreeReader } from "./tree-reader.js";

/** Parses `text`, adding `offset` to every position. */
export type Parse = (text: string, offset?: number) => SyntaxTree;

/** Emscripten turns its options object into the module, and keeps this view current as the memory grows. */
interface Runtime {
  wasmBinary: Uint8Array;
  HEAP_DATA_VIEW?: DataView;
}

let runtime: Promise<Runtime> | undefined;
const loaded = new Map<string, Promise<{ parse: Parse; language: Language }>>();

/** Loads a grammar that a `grammars.json` names, once in a process. */
export async function loadParser(grammar: string): Promise<Parse> {
  return (await load(grammar)).parse;
}

/** The same grammar, for the names of its nodes and fields. */
export async function loadGrammar(grammar: string): Promise<Language> {
  return (await load(grammar)).language;
}

function load(grammar: string): Promise<{ parse: Parse; language: Language }> {
  return getOrCreate(loaded, grammar, () => createParser(grammar));
}

async function startRuntime(): Promise<Runtime> {
  const module: Runtime = { wasmBinary: readWasm("web-tree-sitter") };
  await Parser.init(module);
  return module;
}

async function createParser(grammar: string): Promise<{ parse: Parse; language: Language }> {
  runtime ??= startRuntime();
  const module = await runtime;
  const language = await Language.load(readWasm(`tree-sitter-${grammar}`));
  const parser = new Parser().setLanguage(language);
  const reader = new TreeReader(language);
  const parse: Parse = (text, offset = 0) => {
    const root = parseNatively(grammar, text, offset);
    if (root) return { root, incomplete: false };
    const tree = parser.parse(text);
    if (!tree || !module.HEAP_DATA_VIEW) throw new Error(`the ${grammar} grammar gave no tree`);
    try {
      return reader.read(tree, module.HEAP_DATA_VIEW, offset);
    } finally {
      tree.delete();
    }
  };
  return { parse, language };
}
