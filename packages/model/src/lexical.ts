/** Three quotes and backticks may span lines. A string that is never closed ends with its line, or else with the text. */
const STRING = [
  /"""[\s\S]*?(?:"""|$)/,
  /'{3}[\s\S]*?(?:'{3}|$)/,
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/,
  /'[^'\\\n]*(?:\\.[^'\\\n]*)*'?/,
  /`[^`\\]*(?:\\[\s\S][^`\\]*)*`?/,
].map(({ source }) => source);

/** Each comment syntax, by a line that has it. */
const COMMENTS = {
  "// a": /(?<!:)\/\/.*/,
  "/* a": /\/\*[\s\S]*?(?:\*\/|$)/,
  "#a": /(?<![^\s])#.*/,
  "# a": /(?<![^\s])#(?=\s).*/,
  "-- a": /(?<=(?:^|\n)[ \t]{0,40})-- .*/,
};

const patterns = new WeakMap<RegExp, RegExp>();

export interface Literal {
  readonly kind: "comment" | "string";
  readonly start: number;
  /** With its quotes or markers. */
  readonly text: string;
}

/**
 * The comments and strings of a text, found without parsing it. `commentLine` is the language's, and tells which
 * comments it has. A stray quote misleads it for the rest of that line.
 */
export function* literalsOf(text: string, commentLine: RegExp): Generator<Literal> {
  let pattern = patterns.get(commentLine);
  if (!pattern) {
    const comments = Object.entries(COMMENTS).flatMap(([line, { source }]) => (commentLine.test(line) ? source : []));
    pattern = new RegExp([...STRING, ...comments].join("|"), "g");
    patterns.set(commentLine, pattern);
  }
  for (const { 0: found, index } of text.matchAll(pattern)) {
    yield { kind: "\"'`".includes(found.charAt(0)) ? "string" : "comment", start: index, text: found };
  }
}
