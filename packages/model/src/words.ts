const WORD = /\p{ID_Continue}+/gu;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The word that a file must have in order to spell `name`, which may be `#private`, `r#type` or `kebab-case`. */
export function keyWordOf(name: string): string {
  return wordsOf(name).reduce((longest, word) => (word.length >= longest.length ? word : longest), "");
}

/** Where `name` stands on a line, other than as a part of a longer word. */
export function columnsOf(name: string, line: string): number[] {
  const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(`(?<!\\p{ID_Continue})${escaped}(?!\\p{ID_Continue})`, "gu");
  return Array.from(line.matchAll(pattern), ({ index }) => index);
}
