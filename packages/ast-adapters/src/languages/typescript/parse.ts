import { type ParseResult, type ParserOptions, parseSync, rawTransferSupported } from "oxc-parser";
import type { Script } from "./syntax.js";

/** oxc reports a top-level `return` as an error, but Node allows it in every CommonJS file. */
const TOP_LEVEL_RETURN = /^A 'return' statement/;

let rawTransfer: boolean | undefined;

/** Parses with oxc. `undefined` means that it gave up, as it does on most half-typed files. */
export function parseScript(text: string, extension: string): Script | undefined {
  const lang = dialectOf(extension);
  const script = parseAs(lang, text);
  if (lang !== "jsx" || script?.partial === false) return script;
  // Most Flow annotations are also TypeScript.
  const typed = parseAs("tsx", text);
  return typed?.partial === false ? typed : script;
}

function dialectOf(extension: string): ParserOptions["lang"] {
  if (extension.startsWith(".d.")) return "dts";
  if (extension === ".tsx") return "tsx";
  return extension.endsWith("ts") ? "ts" : "jsx";
}

function parseAs(lang: ParserOptions["lang"], text: string): Script | undefined {
  const { program, comments, errors } = parse(text, { lang, sourceType: "unambiguous", preserveParens: false });
  if (errors.length > 0 && program.body.length === 0) return undefined;
  const partial = errors.some(({ message }) => !TOP_LEVEL_RETURN.test(message));
  return { body: program.body, comments, partial, isJavaScript: lang === "jsx" };
}

function parse(text: string, options: ParserOptions): ParseResult {
  rawTransfer ??= canTransferRaw();
  try {
    return parseSync("", text, { ...options, rawTransfer });
  } catch (error) {
    if (!rawTransfer) throw error;
    // The raw reader recurses, and overflows the stack on a very long chain of operators.
    return parseSync("", text, options);
  }
}

/** Raw transfer is much faster, but reserves gigabytes of address space, which `ulimit -v` can refuse. */
function canTransferRaw(): boolean {
  try {
    return rawTransferSupported() && parseSync("", "", { rawTransfer: true }).errors.length === 0;
  } catch {
    return false;
  }
}
