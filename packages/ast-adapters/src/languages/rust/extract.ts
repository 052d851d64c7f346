import type { FileFacts } from "@arch-index/model";
import { LinksBuilder } from "../../kit/links-builder.js";
import { isGenerated } from "../../kit/outline-builder.js";
import type { Source } from "../../kit/source.js";
import { linkFile } from "./links/link-file.js";
import { RustSymbols } from "./symbols.js";
import { readCode } from "./syntax/code.js";
import { findItems } from "./syntax/items.js";
import { parseItems } from "./syntax/parse-items.js";

export async function extract(source: Source): Promise<FileFacts> {
  const code = readCode(source);
  const { items, complete } = findItems(code);
  const parsed = await parseItems(code, items);
  const partial = !(complete && parsed && code.brackets.balanced) || code.unterminated;
  const symbols = new RustSymbols(code);
  symbols.collect(items, {});
  const links = new LinksBuilder(code.source, { openTypes: true });
  linkFile(items, symbols, links);
  const facts = symbols.facts(links, { doc: symbols.fileDoc(items), partial });
  // The mark of a generated file is a comment, and `code` has no comments, so the original text is checked.
  return { ...facts, outline: { ...facts.outline, generated: isGenerated(source) } };
}
