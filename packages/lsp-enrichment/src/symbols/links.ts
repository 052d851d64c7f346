import { withUnparsedUses } from "@arch-index/ast-adapters";
import {
  ALL_SPACES,
  type Links,
  type Meaning,
  type Outline,
  REACH,
  type Term,
  UNKNOWN,
  UNRESOLVED,
} from "@arch-index/model";

const ANY_USE: Meaning = { reach: REACH.name | REACH.member };
/** Within one line. A string that may interpolate code is left as it is. */
const STRING_OR_COMMENT = /"[^"\\\n${]*(?:\\[nrt"\\][^"\\\n${]*)*"| \/\/ .*|\/\*.*?\*\//g;

/** The parser's links for another list of symbols. `positions` maps the parser's positions to those in that list. */
export function renumberLinks(links: Links, positions: ReadonlyMap<number, number>, symbolCount: number): Links {
  const { surface } = links;
  const renumber = (term: Term): Term => {
    if (term[0] !== "symbol") return term;
    const position = positions.get(term[1]);
    return position === undefined ? ["either", UNKNOWN, UNKNOWN] : ["symbol", position];
  };
  const scopeOf = (scope: number): number[] => (scope < 0 ? [scope] : [positions.get(scope) ?? []].flat());
  const meanings = Array.from({ length: symbolCount }, () => ANY_USE);
  for (const [earlier, later] of positions) meanings[later] = surface.meanings[earlier] ?? ANY_USE;
  return {
    ...links,
    terms: links.terms.map(renumber),
    surface: {
      ...surface,
      terms: surface.terms.map(renumber),
      meanings,
      bindings: surface.bindings.flatMap(([scope, ...rest]) => scopeOf(scope).map((it) => [it, ...rest] as const)),
      stars: surface.stars.flatMap(([scope, ...rest]) => scopeOf(scope).map((it) => [it, ...rest] as const)),
    },
  };
}

/**
 * Links for a file that no parser reads: each word is a use whose target is unknown. So a count that no server has
 * confirmed yet shows as `refs~0+3?`, and not as zero.
 */
export function linksOfWords(text: string, outline: Outline): Links {
  const body = withUnparsedUses({ outline }, text.replace(STRING_OR_COMMENT, " "));
  const [terms, uses] = [[...body.terms], [...body.uses]];
  // The uses of `operator+` or `kebab-case` cannot be found by word, so its own line stands in for them.
  for (const { name, nameLine } of outline.symbols) {
    if (/[^\p{L}\p{N}_$]/u.test(name)) uses.push(terms.push(["member", UNRESOLVED, name, ALL_SPACES]) - 1, nameLine);
  }
  const meanings = outline.symbols.map(() => ANY_USE);
  return { ...body, terms, uses, surface: { terms: [], meanings, bindings: [], stars: [], extensions: [] } };
}
