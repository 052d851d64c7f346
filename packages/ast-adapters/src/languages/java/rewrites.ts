import { type Edit, insertion, type Rewrite, replacing } from "../../kit/tree-sitter/rewrite.js";

/** What follows `case` or `instanceof`, as far as it could be patterns. */
const PATTERNS = /\b(case|instanceof)\s(?:(?!\b(?:when|case|instanceof)\b)[\p{L}\d_$\s.,<>?[\]()]){1,1000}/gu;
const QUALIFIED_RECORD = /\.\p{Lu}[\p{L}\d_$]*(?=\s*\()/gu;

/** The Java that the grammar lacks. */
export const REWRITES: readonly Rewrite[] = [
  // `import module a.b;` is read as `import module.a.b;`.
  replacing(/(?<=\bimport\s{1,9}module)\s(?=\s*\w)/g, "."),
  // After other statements, `super(…)` and `this(…)` are read as calls of a method whose name is empty.
  replacing(/(?<=\b(?:super|this))(?=\s*\()/g, "._"),
  // `String @A ... rest` is read as `String ...@A rest`.
  {
    pattern: /(?:@[\w.]*\w\s*){1,5}\.\.\./g,
    edits({ 0: found, index }) {
      const end = index + found.length;
      return [insertion(index, "..."), { start: end - "...".length, end, text: " " }];
    },
  },
  { pattern: PATTERNS, edits: patternEdits },
];

function patternEdits({ 0: found, 1: keyword = "", index }: RegExpExecArray): Edit[] {
  const { patterns, count } = cutPatterns(found.slice(keyword.length), keyword === "case");
  const start = index + keyword.length;
  // A record's name may have dots only if it has type arguments, and no pattern may be `final`.
  const edits = [
    ...[...patterns.matchAll(QUALIFIED_RECORD)].map((name) => insertion(start + name.index + name[0].length, "<?>")),
    ...[...patterns.matchAll(/\bfinal\b/g)].map(({ 0: word, index: at }) => {
      return { start: start + at, end: start + at + word.length, text: " " };
    }),
  ];
  // `case A _, B _` is read as the components of a record whose name is empty.
  const areAlternatives = count > 1 && /[\s(]_|\(\)/.test(patterns);
  return areAlternatives ? [insertion(start, " Z("), ...edits, insertion(start + patterns.length, ")")] : edits;
}

/** Cuts the text where the patterns end and the surrounding expression goes on, and counts the patterns. */
function cutPatterns(text: string, isList: boolean): { patterns: string; count: number } {
  let depth = 0;
  let count = 1;
  for (const { 0: mark, index } of text.matchAll(/[(<>),?]/g)) {
    if (mark === "(" || mark === "<") depth++;
    else if (depth > 0) depth -= Number(mark === ")" || mark === ">");
    else if (mark === "," && isList) count++;
    else return { patterns: text.slice(0, index), count };
  }
  return { patterns: text.trimEnd(), count };
}
