import { compareTrees, type Grammar, parsedText } from "../../../packages/ast-adapters/test/compare-trees.js";
import { readSource, type SourceFile } from "../sources.js";
import { emptyTally, type Tally } from "./tally.js";

/** Compares a descent parser's tree of each file with tree-sitter's, as the tests do for their samples. */
export async function compareWithTreeSitter(
  grammar: Grammar,
  root: string,
  files: readonly SourceFile[],
): Promise<Tally> {
  const tally = emptyTally();
  for (const { path } of files) {
    const { outcome, differences, misread } = await compareTrees(grammar, parsedText(grammar, readSource(root, path)));
    tally[outcome]++;
    tally.misread += misread;
    for (const difference of differences) tally.differences.push(`${path}:${difference}`);
  }
  return tally;
}
