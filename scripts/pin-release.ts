// `npm run pin-release -- [checkout]`: records in test/released/ what a checkout offers, by default this one.
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { declarationsOf } from "./build/declarations.mjs";
import { replaceFile } from "./build/replace-file.mjs";
import { buildBinaries } from "./compatibility/binaries.js";
import { PINNED, typedEntriesOf } from "./compatibility/entries.js";
import { observe } from "./compatibility/observe.js";

const checkout = resolve(process.argv[2] ?? ".");
const { binaries, remove } = await buildBinaries(checkout);
const facts = await observe(checkout, binaries).finally(remove);
const entries = typedEntriesOf(checkout);
const declarations = declarationsOf([...entries.values()], checkout);

rmSync(PINNED, { recursive: true, force: true });
replaceFile(join(PINNED, "facts.json"), `${JSON.stringify(facts, undefined, 2)}\n`);
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
for (const [position, name] of [...entries.keys()].entries()) {
  const file = ts.createSourceFile(name, declarations[position] ?? "", ts.ScriptTarget.Latest);
  replaceFile(join(PINNED, name), printer.printFile(file));
}
console.log(`Pinned ${entries.size} modules and ${Object.values(facts).flat().length} facts in ${PINNED}`);
