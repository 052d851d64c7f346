/** A name in text that no grammar reads, such as a template, a macro's body or broken code. */
export interface Word {
  readonly name: string;
  readonly offset: number;
  /** It follows an operator such as `.`, so it is a member of something. */
  readonly isMember: boolean;
}

/** A name as most languages spell one, with the operator before it. */
const NAME = /(\.|::|->)?\s?([\p{L}_$][\p{L}\p{N}_$]*)/gu;

/**
 * The names in `text`, which starts at `offset` in its file. `pattern` has the `g` flag. Either it matches just a name,
 * or it has two groups: an optional member operator, and the name that ends the match.
 */
export function scanWords(text: string, offset = 0, pattern: RegExp = NAME): Word[] {
  return Array.from(text.matchAll(pattern), ({ 0: match, 1: operator, 2: name = match, index }) => {
    return { name, offset: offset + index + match.length - name.length, isMember: operator !== undefined };
  });
}

/** A set of keywords or names, written with white space between them. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.match(/\S+/g));
}

/** Gives each word the value of the list that it is in. */
export function byWord<Value>(lists: Iterable<readonly [value: Value, list: string]>): ReadonlyMap<string, Value> {
  return new Map([...lists].flatMap(([value, list]) => [...words(list)].map((word) => [word, value] as const)));
}
