import { createHash } from "node:crypto";
import { parseArgs } from "node:util";
import { ArchIndexError, compareText } from "@arch-index/model";
import { countOption, runCommand } from "../command.js";
import { corporaFrom } from "../corpora.js";
import { listFiles, listSources, readSource } from "../sources.js";

const USAGE = `Prints a sample of counted references and of symbols that read refs~0, to be checked against the source.

npm run bench:sample -- [CORPUS | DIRECTORY]... --language NAME [options]
  --sample N   references, and as many zeros, from each corpus (40)
  --seed TEXT  draws another sample (1)`;

const SHOWN_MENTIONS = 6;

await runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      language: { type: "string" },
      sample: { type: "string", default: "40" },
      seed: { type: "string", default: "1" },
    },
  });
  const size = countOption("sample", values.sample);
  const { indexedSymbols } = await import("../references/our-view.js");
  for (const { name, root } of corporaFrom(positionals)) {
    const files = listSources(root).filter(({ language }) => language === values.language);
    if (files.length === 0) throw new ArchIndexError("bad-argument", `--language must name a language of ${name}.`);
    const indexed = await indexedSymbols(root);
    const symbols = files.flatMap(({ path }) =>
      (indexed.get(path) ?? []).map((it) => ({ ...it, path, label: `${it.qualifiedName} (${path}:${it.startLine})` })),
    );
    const texts = listFiles(root).map((path) => [path, readSource(root, path)] as const);
    const lines = new Map(texts.flatMap(([path, text]) => (text.includes("\0") ? [] : [[path, text.split("\n")]])));
    const quote = (path: string, line: number): string =>
      `  ${path}:${line}: ${lines.get(path)?.[line - 1]?.trim().slice(0, 140)}`;

    const references = symbols.flatMap(({ label, references = [] }) =>
      references.map(({ path, line }) => ({ label: `${label}\n${quote(path, line)}` })),
    );
    for (const { label } of draw(references, values.seed, size)) console.log(`reference ${label}`);

    const zeros = symbols.filter((it) => !it.references?.length && it.refs.possible === 0 && it.kind !== "namespace");
    for (const zero of draw(zeros, values.seed, size)) {
      const word = new RegExp(`(?<!\\w)${zero.name.replace(/[^\w]/g, "\\$&")}(?!\\w)`, "i");
      const mentions = [...lines].flatMap(([path, all]) =>
        all.flatMap((text, at) =>
          word.test(text) && (path !== zero.path || at + 1 !== zero.startLine) ? quote(path, at + 1) : [],
        ),
      );
      const header = `zero ${zero.label}, spelt on ${mentions.length} other lines`;
      console.log([header, ...mentions.slice(0, SHOWN_MENTIONS)].join("\n"));
    }
    console.log(`\n${name}: ${references.length} references and ${zeros.length} zeros in ${symbols.length} symbols.`);
  }
});

function draw<T extends { readonly label: string }>(all: readonly T[], seed: string, size: number): T[] {
  return all
    .map((item) => ({ item, hash: createHash("sha256").update(`${seed}\n${item.label}`).digest("hex") }))
    .sort((a, b) => compareText(a.hash, b.hash))
    .slice(0, size)
    .map(({ item }) => item);
}
