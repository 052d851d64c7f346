import type { FileFacts } from "@arch-index/model";
import { isGenerated } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { linkFile } from "./links/link-file.js";
import { findSymbols } from "./symbols.js";
import { readCode } from "./syntax/code.js";
import { findItems } from "./syntax/items.js";
import { parseItems } from "./syntax/parse-items.js";

export async function extract(source: Source): Promise<FileFacts> {
  const code = readCode(source);
  const { items, complete } = findItems(code);
  const parsed = await parseItems(code, items);
  const partial = !(complete && parsed && code.brackets.balanced) || code.unterminated;
  const symbols = findSymbols(code, items, partial);
  // The mark of a generated file is a comment, which the code has lost.
  return { outline: { ...symbols.outline, generated: isGenerated(source) }, links: linkFile(code, items, symbols) };
}
