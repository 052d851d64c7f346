import { type Ref, UNKNOWN } from "@arch-index/model";
import type { SyntaxNode } from "../../../kit/tree-sitter/syntax-node.js";
import { isCode } from "../syntax.js";
import { assignTo } from "./assignments.js";
import type { Context } from "./context.js";
import { evaluate } from "./expressions.js";

/** Reads the pattern of a `case` against a value, and gives what is known of a value that matches it. */
export function matchPattern(pattern: SyntaxNode, subject: Ref, context: Context): Ref {
  const { links } = context;
  const parts = pattern.children.filter(isCode);
  const [first, second] = parts;
  if (!first) return subject;
  switch (pattern.type) {
    case "case_pattern":
    case "union_pattern": {
      const alternatives = parts.map((part) => matchPattern(part, subject, context));
      return links.anyOf(alternatives);
    }
    case "as_pattern": {
      const value = matchPattern(first, subject, context);
      assignTo(second, [value], context);
      return value;
    }
    case "dotted_name":
      if (second) dottedValue(pattern, context);
      else assignTo(first, [subject], context);
      return subject;
    case "splat_pattern":
      assignTo(first, [UNKNOWN], context);
      return UNKNOWN;
    case "class_pattern": {
      const instance = links.instance(dottedValue(first, context));
      for (const part of parts.slice(1)) {
        const [field, inner] = part.find("keyword_pattern")?.children.filter(isCode) ?? [];
        const value = field ? context.member(instance, field) : UNKNOWN;
        const nested = field ? inner : part;
        if (nested) matchPattern(nested, value, context);
      }
      return instance;
    }
    case "keyword_pattern":
      // The grammar reads `field=A() as b` as an `as` around the whole.
      return second ? matchPattern(second, UNKNOWN, context) : UNKNOWN;
    default:
      for (const part of parts) matchPattern(part, UNKNOWN, context);
      return subject;
  }
}

function dottedValue(dotted: SyntaxNode, context: Context): Ref {
  const [first, ...rest] = dotted.children.filter(isCode);
  return rest.reduce((owner, name) => context.member(owner, name), evaluate(first, context));
}
