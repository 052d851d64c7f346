import { UNKNOWN } from "@arch-index/model";
import type { Span } from "../../kit/source.js";
import type { Attribute, Tag, Token } from "../typescript/components/markup.js";
import type { Template } from "../typescript/components/template.js";

const KEYWORD = /^\s*(?:([#:@/])(else\s+if\b|\w+)|\.\.\.)?\s*/;
/** The name after one of these directives is a function of the script. */
const CALLS_NAME = /^(?:use|transition|in|out|animate)$/;
/** Without a value, the name after one of these directives is also that of a variable. */
const MAY_BE_SHORT = /^(?:bind|class|style)$/;

export function linkTemplate(template: Template, tokens: readonly Token[], text: string): void {
  for (const token of tokens) {
    if (token.type === "close") template.leave(token.name);
    else if (token.type === "code") linkCode(template, token, text);
    else if (!token.raw) linkTag(template, token, text);
  }
}

function linkTag(template: Template, tag: Tag, text: string): void {
  const component = /^\p{Lu}|\./u.test(tag.name) ? template.usePath(tag.name, tag.start) : UNKNOWN;
  const passed: Attribute[] = [];
  for (const attribute of tag.attributes) {
    const { name, start, value, code } = attribute;
    const [, directive = "", argument = name] = /^(\w+):([^|]*)/.exec(name) ?? [];
    if (directive === "let") {
      passed.push(attribute);
      continue;
    }
    for (const span of code) linkCode(template, span, text);
    const isShort = !value && MAY_BE_SHORT.test(directive);
    if (isShort || CALLS_NAME.test(directive)) template.usePath(argument.replace(/^\$/, ""), start);
    const prop = name === "" ? text.slice(code[0]?.start, code[0]?.end).trim() : argument;
    if (directive === "" || directive === "bind") template.useProp(component, prop, start);
  }
  template.enter(tag.name);
  for (const { name, start, code } of passed)
    template.declare(code[0] ?? { start: start + "let:".length, end: start + name.length });
  if (tag.isEmpty) template.leave(tag.name);
}

/** What a pair of braces holds: an expression, or a part of a block. */
function linkCode(template: Template, whole: Span, text: string): void {
  const [head = "", mark, keyword = ""] = KEYWORD.exec(text.slice(whole.start, whole.end)) ?? [];
  const rest = { start: whole.start + head.length, end: whole.end };
  const split = (span: Span, separator: RegExp): [Span, Span | undefined] => splitAt(text, span, separator);
  if (whole.start === whole.end) template.unreadable(whole);
  else if (mark === "/") template.leave("#");
  else if (mark === ":") {
    template.leave("#");
    template.enter("#");
    if (keyword.startsWith("else")) template.expression(rest);
    else template.declare(rest);
  } else if (keyword === "const") {
    const [pattern, value] = split(rest, /=(?![=>])/);
    template.declare(pattern, value && template.expression(value));
  } else if (keyword === "each") {
    const [list, named] = split(rest, /\sas\s(?![^(]{0,200}\sas\s)/);
    const [items, index] = named ? [list, undefined] : split(list, /,/);
    const names = named ?? index;
    const [pattern, key] = names ? split(names, /\(/) : [];
    const item = template.itemOf(items);
    template.enter("#");
    if (pattern) template.declare(pattern, named && item);
    if (key) template.expression({ start: key.start - 1, end: key.end });
  } else if (keyword === "await") {
    const [promise, pattern] = split(rest, /\s(?:then|catch)(?:\s|$)/);
    template.expression(promise);
    template.enter("#");
    if (pattern) template.declare(pattern);
  } else if (keyword === "snippet") {
    const [generic, afterTypes] = split(rest, /(?<!=)>\s*\(/);
    const [signature, parameters] = afterTypes ? [generic, afterTypes] : split(rest, /\(/);
    const [name, types] = split(signature, /</);
    template.declare(name);
    template.enter("#");
    if (types) template.declareTypes(types);
    if (parameters) template.declare({ start: parameters.start, end: text.lastIndexOf(")", parameters.end) });
  } else {
    template.expression(rest);
    if (mark === "#") template.enter("#");
  }
}

/** The parts around the first separator that stands outside all brackets. */
function splitAt(text: string, span: Span, separator: RegExp): [Span, Span | undefined] {
  const code = text.slice(span.start, span.end);
  const here = new RegExp(separator.source, "y");
  let depth = 0;
  for (let at = 0; at < code.length; at++) {
    here.lastIndex = at;
    if (depth === 0 && here.test(code)) {
      return [
        { start: span.start, end: span.start + at },
        { start: span.start + here.lastIndex, end: span.end },
      ];
    }
    if ("([{".includes(code[at] as string)) depth++;
    else if (")]}".includes(code[at] as string)) depth--;
  }
  return [span, undefined];
}
