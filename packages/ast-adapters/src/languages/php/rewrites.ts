import { insertion, type Rewrite, replacing } from "../../kit/tree-sitter/rewrite.js";

const MODIFIERS = /\b(?:(?:public|protected|private|final|readonly)(?:\(set\))?\s+){2,5}(?=[\w\\?|&() ]{0,200}\$)/gi;
const MODIFIER = /\S+/g;

/** The PHP that the grammar lacks. */
export const REWRITES: readonly Rewrite[] = [
  // A promoted parameter may have only a visibility and then `readonly`, so the other modifiers go.
  {
    pattern: MODIFIERS,
    edits({ 0: found, index }) {
      const words = [...found.matchAll(MODIFIER)];
      const visibility = words.find(([word]) => /^p\w+$/i.test(word)) ?? words.find(([word]) => word.includes("("));
      return words
        .filter(
          (word) => word !== visibility && !(/^readonly$/i.test(word[0]) && word.index > (visibility?.index ?? 0)),
        )
        .map((word) => ({ start: index + word.index, end: index + word.index + word[0].length, text: " " }));
    },
  },
  // These keywords have become functions, and any keyword may name a typed constant.
  {
    pattern: /(?<![\w$>:])(?:clone|exit)(?=\s*\()|\bconst\s+[\w\\?|]+\s+[a-z]+(?=\s*=)/gi,
    edits: ({ 0: found, index }) => [insertion(index + found.length, "_")],
  },
  replacing(/\(\s*void\s*\)/gi, "(bool)"),
];
