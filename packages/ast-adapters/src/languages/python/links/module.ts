import { BOUND, EXTERNAL, FILE_SCOPE, STAR, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import type { PublicNames } from "../public-names.js";
import type { Context } from "./context.js";
import { declareLocals } from "./locals.js";
import { runBlock } from "./statements.js";

/** Fills `context.links` for a whole file. */
export function linkModule(root: SyntaxNode, publicNames: PublicNames, context: Context): void {
  const { links, module } = context;
  declareLocals(root, context);
  runBlock(root, context);
  module.close();
  module.forEach(({ state }, name) => {
    const restrictions = publicNames.has(name) ? 0 : BOUND.unstarred;
    for (const ref of state?.names.length ? state.names : [UNKNOWN]) links.bind(FILE_SCOPE, name, ref, restrictions);
  });
  const passesStarsOn = !publicNames.isClosed || publicNames.listed.some(([name]) => !module.own(name));
  for (const star of context.stars) links.star(FILE_SCOPE, star, true, passesStarsOn ? 0 : STAR.unstarred);
  for (const [name, offset] of publicNames.listed) {
    links.use(links.first(links.member(links.file(), name), EXTERNAL), offset);
  }

  // The list grows as bodies reveal nested functions.
  for (const runBody of context.deferred) runBody();
  context.storedValues.finish();
}
