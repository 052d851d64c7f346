import type { FileFacts } from "@arch-index/model";
import type { Comment, Statement } from "oxc-parser";
import type { Source } from "../../kit/source.js";
import { loadParser } from "../../kit/tree-sitter/parser.js";
import { factsOf } from "./facts.js";
import type { Linker } from "./links/linker.js";
import { parsePieces } from "./recovery/pieces.js";
import { Skeleton } from "./recovery/skeleton.js";
import { addSkippedUses } from "./recovery/skipped-uses.js";
import type { Script } from "./syntax.js";

/** Reads declarations, imports and exports with tree-sitter. It follows no scopes or types inside functions. */
export async function extract(source: Source): Promise<FileFacts> {
  const { script, addUses } = await recoverScript(source.text, source.extension);
  return factsOf(source, script, addUses);
}

/** `addUses` records the names that `script` leaves out. Call it while the module's names are in scope. */
export async function recoverScript(
  text: string,
  extension: string,
): Promise<{ script: Script; addUses: (linker: Linker) => void }> {
  const parse = await loadParser(extension.endsWith("ts") ? "typescript" : "tsx");
  const body: Statement[] = [];
  const comments: Comment[] = [];
  const pieces = parsePieces(text, parse);
  const seen = new Set<number>();
  for (const { root, written, end } of pieces) {
    const skeleton = new Skeleton(text, end, seen);
    for (const statement of skeleton.statements(root)) body.push(statement as Statement);
    skeleton.collectComments(written, comments);
  }
  const script = { body, comments, partial: true, isJavaScript: extension.includes("js") };
  const roots = pieces.map(({ written }) => written);
  return { script, addUses: (linker) => addSkippedUses(linker, text, roots, seen) };
}
