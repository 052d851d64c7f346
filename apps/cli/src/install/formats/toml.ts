import { isRecord } from "@arch-index/core/internal";
import { parse, TomlError } from "smol-toml";

export type Table = Record<string, unknown>;

/** A header, a key with its value, or a line with neither. */
interface Statement {
  /** The statement's text, with its line break. */
  readonly text: string;
  readonly isHeader: boolean;
  /** The keys from the top of the document. A comment or a blank line has none. */
  readonly path: readonly string[];
}

export function parseToml(text: string): Table {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    throw error instanceof TomlError ? new Error(`it is not valid TOML (line ${error.line})`) : error;
  }
}

/** A statement ends at the first line where it parses alone, so a header inside a long string is none. */
export function statementsOf(document: string): Statement[] {
  const statements: Statement[] = [];
  let table: readonly string[] = [];
  let text = "";
  for (const line of document.split(/(?<=\n)/)) {
    text += line;
    let keys: string[];
    try {
      keys = keysOf(parseToml(text));
    } catch {
      continue;
    }
    const isHeader = text.trimStart().startsWith("[");
    if (isHeader) table = keys;
    statements.push({ text, isHeader, path: isHeader || keys.length === 0 ? keys : [...table, ...keys] });
    text = "";
  }
  return statements;
}

function keysOf(value: unknown): string[] {
  const [only, second] = isRecord(value) ? Object.entries(value) : [];
  return only && !second ? [only[0], ...keysOf(only[1])] : [];
}
