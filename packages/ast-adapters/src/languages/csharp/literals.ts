const COMMENT_OR_STRING =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|("{3,})[\s\S]*?(?:\1|$)|@\$?"(?:[^"]|"")*"?|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'/g;

/** Blanks comments, and leaves only quotes of strings and characters. Every offset stays as it is. */
export function maskLiterals(text: string): string {
  return text.replace(COMMENT_OR_STRING, (part) => (part.startsWith("/") ? " " : '"').repeat(part.length));
}
