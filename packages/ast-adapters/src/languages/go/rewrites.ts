import { insertion, type Rewrite } from "../../kit/tree-sitter/rewrite.js";

const TYPE_LITERAL = /^[\s*(]*(?:\[|<-\s*chan\b|(?:map|chan|struct|func|interface)\b)/;
const COMPOSITE_VALUE = /^[^)\n]*?(?<!\b(?:struct|interface) ?)\{/;
const LOOK_AHEAD = 200;

/** The Go that the grammar lacks. */
export const REWRITES: readonly Rewrite[] = [
  // The grammar wants a type in `new(f())`, but not in a call of any other name.
  {
    pattern: /\b(?:new|make)(?=\()/g,
    edits({ 0: name, index, input }) {
      const end = index + name.length;
      const argument = input.slice(end + 1, end + LOOK_AHEAD);
      return TYPE_LITERAL.test(argument) && !COMPOSITE_VALUE.test(argument) ? [] : [insertion(end, "_")];
    },
  },
];
