import { parseArgs } from "node:util";
import { countOption, runCommand } from "../command.js";
import { corporaFrom } from "../corpora.js";
import { markdownTable } from "../report.js";
import { compareWithGrep, type Miss, type Score } from "../uses/compare-with-grep.js";

const USAGE = `Compares refs with a search for the same word, to find the uses that an answer lacks.

npm run bench:uses -- DIRECTORY... [options]
  --sample N  answers to judge in each (300)
  --seed N    for the choice of them (1)
  --misses    also print each line that an answer lacks, by the reason that refs --all gives`;

await runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      sample: { type: "string", default: "300" },
      seed: { type: "string", default: "1" },
      misses: { type: "boolean" },
    },
  });
  const options = { sample: countOption("sample", values.sample), seed: countOption("seed", values.seed) };
  const rows = [["Corpus", "Bare zeros", "Contradicted", "Answers", "Lacking a use", "Lines unaccounted for"]];
  const all: Score[] = [];
  for (const corpus of corporaFrom(positionals)) {
    const score = await compareWithGrep(corpus.root, options);
    if (values.misses) printMisses(corpus.name, score.misses);
    rows.push(rowOf(corpus.name, [score]));
    all.push(score);
  }
  console.log(markdownTable([...rows, rowOf("All", all)]));
});

function rowOf(name: string, scores: readonly Score[]): string[] {
  const sum = (key: Exclude<keyof Score, "misses">): number => scores.reduce((total, score) => total + score[key], 0);
  const share = (part: number, whole: number): string => `${part} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;
  const [zeros, answers] = [sum("zeros"), sum("answers")];
  return [
    name,
    `${zeros}`,
    share(sum("contradicted"), zeros),
    `${answers}`,
    share(sum("lacking"), answers),
    `${sum("unaccounted")}`,
  ];
}

function printMisses(corpus: string, misses: readonly Miss[]): void {
  for (const { why, name, isZero, path, line, text } of misses.toSorted((a, b) => a.why.localeCompare(b.why))) {
    console.log(`${corpus} ${why} ${name}${isZero ? " (zero)" : ""} ${path}:${line}: ${text.trim().slice(0, 140)}`);
  }
}
