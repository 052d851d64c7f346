import { parseArgs } from "node:util";
import { countOption, runCommand } from "../command.js";
import { corporaFrom } from "../corpora.js";
import { type Comparison, compareUses } from "../references/compare.js";
import { askCompiler } from "../references/compiler-view.js";
import { type Project, readProject } from "../references/project.js";
import { GROUPS, type Group, type Subject, sample } from "../references/sample.js";
import { askServer } from "../references/server-view.js";
import { markdownTable, percent, sum, verdict } from "../report.js";

const USAGE = `Compares our (symbol, using file) pairs with a language server's or a compiler's, on a sample of symbols.

npm run bench:references -- [CORPUS | DIRECTORY]... [options]
  --misses         list each wrong, missed and widened pair and each false zero, with a source line
  --sample N       top-level symbols, and as many methods, from each corpus (150)
  --seed TEXT      draws another sample (1)
  --language NAME  judge this language, not the one with the most files
  --prime          only ask the server and store its answers`;

const TARGETS: Readonly<Record<Group, { precision: number; recall: number }>> = {
  "top-level": { precision: 97, recall: 92 },
  methods: { precision: 90, recall: 65 },
  components: { precision: 97, recall: 92 },
};

const HEADER = ["Corpus", "Group", "Symbols", "Right", "Wrong", "Missed", "Precision", "Recall"];
const NOTES = ["Widened", "Recall without them", "False zeros", "Unseen symbols", "Unjudged pairs", "Target"];

interface Result extends Comparison {
  readonly corpus: string;
  readonly group: Group;
  readonly seen: boolean;
  readonly isCertainOnly: boolean;
  /** We show no use, not even a possible one, and the judge has one. */
  readonly isFalseZero: boolean;
}

await runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      misses: { type: "boolean", default: false },
      sample: { type: "string", default: "150" },
      seed: { type: "string", default: "1" },
      language: { type: "string" },
      prime: { type: "boolean", default: false },
    },
  });
  const size = countOption("sample", values.sample);
  const results: Result[] = [];
  const servers = new Set<string>();
  for (const corpus of corporaFrom(positionals)) {
    const project = await readProject(corpus, values.language);
    const subjects = sample(project.symbols, values.seed, size);
    const { judge } = project;
    const isCertainOnly = "isCertainOnly" in judge;
    const serverView = await ("resolve" in judge
      ? askCompiler(judge, project, subjects)
      : askServer(judge, project, subjects));
    if (values.prime) continue;
    servers.add(judge.identify());
    const ourView = await (await import("../references/our-view.js")).askIndex(corpus.root);
    for (const subject of subjects) {
      const view = serverView(subject);
      const { uses, isZero } = ourView(subject);
      const ours = uses.filter(({ path }) => project.texts.has(path));
      const comparison = compareUses(ours, view);
      const isFalseZero = isZero && comparison.missed.length > 0;
      if (values.misses) printMisses(project, subject, comparison, isFalseZero);
      results.push({
        ...comparison,
        corpus: corpus.name,
        group: subject.group,
        seen: view.seen,
        isFalseZero,
        isCertainOnly,
      });
    }
  }
  if (values.prime) return;
  console.log(markdownTable([[...HEADER, ...NOTES], ...GROUPS.flatMap((group) => rowsOf(group, results))]));
  console.log(`\nSeed ${values.seed}. Judged by ${[...servers].join(", ")}.`);
});

function rowsOf(group: Group, all: readonly Result[]): (string | number)[][] {
  const pooled = all.filter((result) => result.group === group);
  const corpora = [...new Set(pooled.map((result) => result.corpus))];
  const row = (label: string, results: readonly Result[]): (string | number)[] => {
    const count = (kind: keyof Comparison): number => sum(results, (result) => result[kind].length);
    const [right, wrong, missed] = [count("right"), count("wrong"), count("missed") + count("widened")];
    const { precision, recall } = TARGETS[group];
    const falseZeros = results.filter((result) => result.isFalseZero).length;
    const isCertainOnly = results.every((result) => result.isCertainOnly);
    const findsEnough = isCertainOnly ? falseZeros === 0 : right * 100 >= recall * (right + missed);
    const met = right * 100 >= precision * (right + wrong) && findsEnough;
    const target = `${precision}/${isCertainOnly ? "no false zero" : recall} ${right + wrong + missed > 0 ? verdict(met) : "n/a"}`;
    const scores = [percent(right, right + wrong), percent(right, right + missed)];
    const direct = group === "methods" ? [count("widened"), percent(right, right + count("missed"))] : ["", ""];
    const unseen = results.filter((result) => !result.seen).length;
    return [
      label,
      group,
      results.length,
      right,
      wrong,
      missed,
      ...scores,
      ...direct,
      falseZeros,
      unseen,
      count("unjudged"),
      target,
    ];
  };
  const only = (corpus: string): Result[] => pooled.filter((result) => result.corpus === corpus);
  const rows = corpora.map((corpus) => row(corpus, only(corpus)));
  return corpora.length > 1 ? [...rows, row("pooled", pooled)] : rows;
}

function printMisses({ texts }: Project, subject: Subject, comparison: Comparison, isFalseZero: boolean): void {
  const symbol = `${subject.group} ${subject.qualifiedName} (${subject.path}:${subject.definitions[0]?.line})`;
  for (const kind of ["wrong", "missed", "widened"] as const) {
    for (const { path, line } of comparison[kind]) {
      const code = texts.get(path)?.split("\n")[line - 1]?.trim().slice(0, 120);
      console.log(`${isFalseZero ? "false zero" : kind} ${symbol} in ${path}:${line}: ${code}`);
    }
  }
}
