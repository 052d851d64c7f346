import { MENTION } from "@arch-index/model";
import { toSpaces } from "../kit/text.js";
import { scanExpression } from "./expressions.js";
import type { MentionCollector } from "./mention-collector.js";

/*
 * The parts of a template that can name code, in the syntaxes that most engines share. What lies between them is prose.
 * Each part is bounded, so that a mark which is never closed costs little.
 */
const PARTS = {
  comment: /<!--(?![^>]{0,200}\{[{%])[\s\S]{0,5000}?-->|\{#.{0,1000}?#\}|\{\{-? ?(?:!|\/\*)[\s\S]{0,2000}?\}\}/,
  expression: /\{\{[\s\S]{0,2000}?\}\}|\{%[\s\S]{0,2000}?%\}|<%[\s\S]{0,2000}?%>|[$#]\{[^{}]{0,500}\}/,
  // Such as `@if (ready) {` and `@let total = sum();`.
  control: /(?<![\w.])@(?:\w+(?: if)? ?\([^{]{0,1000}\)|let [^;]{0,1000})/,
  // Such as `(click)=`, `[value]=`, `*ngIf=`, `@click=`, `v-if=`, `th:text=` and `onclick=`.
  binding:
    /(?<=\s)(?:[[(*@:#][^\s="'<>]{1,80}|(?:v-|x-|th:|ng-|on|wire:)[^\s="'<>]{1,80})=(?:"[^"]{0,2000}"|'[^']{0,2000}')/,
  attribute: /(?<==)(?:"[^"{<\s]{1,300}"|'[^'{<\s]{1,300}')/,
  script: /(?<=<script[^<>]{0,200}>)(?:(?!<\/script)[\s\S])+/,
  tag: /(?<=<)[A-Z][\w.]*/,
};
const PART = new RegExp(
  Object.entries(PARTS)
    .map(([name, { source }]) => `(?<${name}>${source})`)
    .join("|"),
  "g",
);

/** Whether a string in a source holds a template, as that of a component may. `{{name}}` alone may be an escaped brace. */
export function looksLikeTemplate(text: string): boolean {
  return (
    /\{\{(?: [\w.$]|\.|- )|\{% ?\w|\s[[(*][\w.]+[\])]?="/.test(text) || (text.includes("{{") && text.includes("</"))
  );
}

export function scanTemplate(collector: MentionCollector, template: string, offset = 0): void {
  for (const { 0: text, index, groups = {} } of template.matchAll(PART)) {
    const at = offset + index;
    if (groups.expression || groups.control || groups.tag) scanExpression(collector, text, at, MENTION.name);
    else if (groups.script) scanExpression(collector, text.replace(/(?<!:)\/\/.*/g, toSpaces), at, MENTION.word);
    else if (groups.attribute) collector.addValue(text.slice(1, -1), at, { passed: false });
    else if (groups.binding) {
      const equals = text.indexOf("=");
      // `[items]` and `(saved)` name members of the component that they stand on.
      const bound = /^[[(]+(\w+)[\])]+=/.exec(text)?.[1];
      if (bound) collector.addName(bound, at, MENTION.member);
      scanExpression(collector, text.slice(equals + 2, -1), at + equals + 2, MENTION.name);
    }
  }
}
