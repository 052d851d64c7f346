import { type Rewrite, replacing } from "../../kit/tree-sitter/rewrite.js";

/** The C# that the grammar lacks. */
export const REWRITES: readonly Rewrite[] = [
  replacing(/\ballows\s+ref\s+(?=struct\b)/g, " "),
  // These keywords are plain names before a dot or an operator, or at the end of an expression.
  replacing(/(?<=\b(?:async|partial|with))(?=\s*[.,:;=)?\]])/g, "_"),
];
