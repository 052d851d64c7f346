import {
  ALL_SPACES,
  type FileFacts,
  type Links,
  type Ref,
  spelledName,
  type Term,
  UNRESOLVED,
} from "@arch-index/model";
import { scanWords } from "./words.js";

const COMMENT_LINE = /^\s*(?:\/\/|\/\*|[*#] )/;

/**
 * A file's uses. Where the parser could not follow all of the file, each name that it did not account for is added as
 * a use with an unknown target, so that a symbol which is used only there never reads as unused.
 */
export function withUnparsedUses({ outline, links }: FileFacts, text: string): Omit<Links, "surface"> {
  const { surface, ...body } = links ?? { surface: undefined, terms: [], uses: [], imports: [], openTypes: false };
  if (links && !outline.partial) return body;

  const terms: Term[] = [...(surface?.terms ?? []), ...body.terms];
  const seen = new Set(outline.symbols.map(({ name, nameLine }) => `${nameLine} ${name}`));
  const uses = [...body.uses];
  for (let at = 0; at < uses.length; at += 2)
    seen.add(`${uses[at + 1]} ${spelledName(uses[at] as Ref, terms, outline.symbols)}`);

  // A bare name may be any top-level symbol. A name after `.`, `::` or `->` may be any symbol at all.
  const unknownOwner = terms.push(["member", UNRESOLVED, "", ALL_SPACES]) - 1;
  const refs = new Map<string, Ref>();
  for (const [at, line] of text.split("\n").entries()) {
    if (COMMENT_LINE.test(line)) continue;
    for (const { name, isMember } of scanWords(line)) {
      if (seen.has(`${at + 1} ${name}`)) continue;
      seen.add(`${at + 1} ${name}`);
      const key = isMember ? `.${name}` : name;
      const ref = refs.get(key) ?? terms.push(["member", isMember ? unknownOwner : UNRESOLVED, name, ALL_SPACES]) - 1;
      refs.set(key, ref);
      uses.push(ref, at + 1);
    }
  }
  return { ...body, terms: terms.slice(surface?.terms.length ?? 0), uses };
}
