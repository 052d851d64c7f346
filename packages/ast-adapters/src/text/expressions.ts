import { MENTION } from "@arch-index/model";
import type { MentionCollector } from "./mention-collector.js";

/** A string, or a name with the mark of access before it and the bracket of a call after it. */
const TOKEN = /"([^"\n]*)"|'([^'\n]*)'|(\.|->|::)?([\p{L}_][\p{L}\p{N}_]*)(\s?\()?/gu;
/** The words that most languages and templates keep for themselves. */
const KEYWORDS = new Set(
  `and as async await block break case catch class const continue def default do elif else elseif empty end endblock
   endfor endif endwith export extends false finally for fun func function if import in include is let load new nil none
   not null of or private public range return self set static switch this throw true try typeof undefined val var void
   when while with`.split(/\s+/),
);

/** Finds the names in code that no parser reads. `bareRole` is that of a plain word which is neither a member nor called. */
export function scanExpression(collector: MentionCollector, code: string, offset: number, bareRole: number): void {
  for (const { 1: double, 2: single, 3: access, 4: name, 5: call, index } of code.matchAll(TOKEN)) {
    if (name === undefined) collector.addValue(double ?? single ?? "", offset + index, { passed: true });
    else if (access) collector.addName(name, offset + index, MENTION.member);
    else if (!KEYWORDS.has(name.toLowerCase())) collector.addName(name, offset + index, call ? MENTION.name : bareRole);
  }
}
