import type { Region } from "./declarations.js";
import { declaresInBrackets, declaresLocal } from "./locals.js";
import type { Imported, Names } from "./names.js";
import { joinKey, type SymbolTable } from "./symbol-table.js";
import type { Tokens } from "./tokens.js";
import type { Values } from "./values.js";

interface Local {
  /** The token at which it goes out of scope. */
  readonly until: number;
  readonly isCertain: boolean;
}

interface Using extends Imported {
  /** The token at which it goes out of scope. */
  readonly until: number;
}

const TAG = /^(?:struct|union|enum)$/;
const MAX_PATH_LENGTH = 400;
const MAX_HEAD_TOKENS = 200;

/** Records every name in the code that is neither being declared nor a local variable. */
export function linkUses(
  tokens: Tokens,
  regions: readonly Region[],
  table: SymbolTable,
  names: Names,
  values: Values,
): void {
  const starts = new Map(regions.map((region) => [region.from, region]));
  const locals = new Map<string, Local>();
  const imported = new Map<string, Using>();
  const enums: Using[] = [];
  // In a class, `using Base::f` only adds overloads to the class's own.
  const classes = new Set(table.entries.flatMap(({ key, isMember }) => (isMember ? key.replace(/::[^:]*$/, "") : [])));
  const open: { at: number; brace: number; isDeclaration: boolean }[] = [{ at: -1, brace: -1, isDeclaration: false }];
  let region: Region = { from: 0, to: tokens.length, key: "" };
  let path = "";
  // A class inside a function has a `this` and members of its own.
  let localClassEnd = 0;

  for (let at = 0; at < tokens.length; at++) {
    region = starts.get(at) ?? region;
    while (open.length > 1 && tokens.next(open.at(-1)?.at ?? 0) <= at) open.pop();
    const inside = open.at(-1) as (typeof open)[number];
    const text = tokens.text(at);
    if (tokens.next(at) > at + 1) open.push({ at, brace: text === "{" ? at : inside.brace, isDeclaration: false });
    if (text === ";") inside.isDeclaration = false;
    const inBody = at > (region.body ?? tokens.length);
    if (inBody && tokens.isCpp) localClassEnd = Math.max(localClassEnd, endOfClass(tokens, at));
    if (!tokens.isName(at)) continue;

    const [before, offset] = [tokens.text(at - 1), tokens.start(at)];
    const continues = before === "::" && tokens.isName(at - 2);
    path = continues ? joinKey(path.slice(0, MAX_PATH_LENGTH), text) : text;
    const inHead = inside.brace < region.from;
    const inMethod = region.isMethod === true && inBody && at >= localClassEnd;
    while ((enums.at(-1)?.until ?? tokens.length) <= at) enums.pop();
    const form = usingForm(tokens, at);
    if (form) {
      const using = { path, scope: region.key, until: inside.brace < 0 ? tokens.length : tokens.next(inside.brace) };
      if (form === "enum") enums.push(using);
      else if (form === "name" && continues && !(inHead && classes.has(region.key))) imported.set(text, using);
    }
    if (path === `std::${text}`) values.types.noteStandard(at);
    if (table.declaring.has(at) || before === "goto" || path === "std" || path.startsWith("std::")) continue;
    if (form !== "enum" && isForwardDeclaration(tokens, at)) continue;
    if (tokens.isCpp && mayConstruct(tokens, at)) names.useConstructor(text, offset);
    // Each enclosing scope costs a lookup, so a name in an absurdly deep one is not resolved.
    if (region.key.length > MAX_PATH_LENGTH) {
      names.usePossibly(text, offset);
      continue;
    }
    if (text === "this" && tokens.isCpp) {
      if (inMethod) values.noteThis(at, names.classOf(region.key));
      continue;
    }
    const isTrailingType = before === "->" && at < (region.body ?? 0) && inside.at === inside.brace;
    const access = tokens.keyword(at - 1) === "template" ? at - 2 : at - 1;
    if (!isTrailingType && (tokens.text(access) === "." || tokens.text(access) === "->")) {
      values.noteMember(at, access, (owner) => names.useMember(text, offset, owner));
      continue;
    }
    // In `typedef struct a a;` the tag is not the typedef, and another file may define it.
    if (tokens.text(at - 2) === "typedef" && TAG.test(before) && tokens.text(at + 1) === text)
      names.usePossibly(text, offset);
    else if (before === "::") {
      if (tokens.text(at - 2) === ">") names.usePossibly(text, offset);
      else values.noteName(at, names.use(text, path, continues ? region.key : "", offset));
    } else {
      const isListed = inside.isDeclaration && (before === "," || (before === "*" && tokens.text(at - 2) === ","));
      const declares = isListed || declaresInBrackets(tokens, at, inside.at) || declaresLocal(tokens, at, inHead);
      const [local, using] = [locals.get(text), imported.get(text)];
      const isLocal = local !== undefined && at < local.until;
      if (declares && !(isLocal && local.isCertain)) {
        locals.set(text, { until: inHead ? region.to : tokens.next(inside.brace), isCertain: declares === true });
      }
      if (declares)
        values.declare(at, inHead ? region.to : endOfScope(tokens, inside.at, inside.brace), declares === true);
      else if (isLocal) values.noteVariable(at);
      if (declares === true) inside.isDeclaration = !inHead && inside.at === inside.brace;
      else if (isLocal && local.isCertain) {
        // An initializer such as `size(size)` names the field, and C keeps the tags of structs apart.
        if (tokens.text(at + 1) === "(" || TAG.test(before)) names.usePossibly(text, offset);
      } else if (declares || isLocal) names.usePossibly(text, offset);
      else if (using && at < using.until) values.noteName(at, names.useImported(text, using, region.key, offset));
      else if (enums.length > 0) names.useWithEnums(text, enums, region.key, offset);
      else if (inMethod && tokens.text(at + 1) !== "::")
        values.noteName(at, names.useInMethod(text, region.key, offset));
      else values.noteName(at, names.use(text, path, region.key, offset));
    }
    if (form === "namespace") names.useNamespace(path, region.key);
  }
}

/** Where a variable that is declared inside this bracket ends. One in parentheses lasts for the statement after them. */
function endOfScope(tokens: Tokens, open: number, brace: number): number {
  const after = tokens.next(open);
  const isBinding = tokens.text(open) === "[" && tokens.text(after) === "=";
  return open === brace || isBinding
    ? tokens.next(brace)
    : tokens.next(tokens.find(after, after + MAX_HEAD_TOKENS, "{", ";"));
}

/** The token after the class that is defined here, or 0. */
function endOfClass(tokens: Tokens, at: number): number {
  if (tokens.text(at) !== "class" && tokens.text(at) !== "struct") return 0;
  const open = tokens.find(at, at + MAX_HEAD_TOKENS, "{", ";", ")", "=");
  return tokens.text(open) === "{" ? tokens.next(open) : 0;
}

/** `class Cart;` uses the class no more than a prototype uses its function. A friend does name it. */
function isForwardDeclaration(tokens: Tokens, at: number): boolean {
  const before = tokens.keyword(at - 1);
  return tokens.text(at + 1) === ";" && (before === "class" || TAG.test(before)) && tokens.text(at - 2) !== "friend";
}

function mayConstruct(tokens: Tokens, at: number): boolean {
  return /^[({<>]$/.test(tokens.text(at + 1)) || tokens.isName(at + 1) || tokens.text(at - 1) === "new";
}

/** What a `using` brings into scope, if this token is the last name of one. */
function usingForm(tokens: Tokens, last: number): "name" | "enum" | "namespace" | undefined {
  if (tokens.text(last + 1) !== ";") return undefined;
  let at = last;
  while (tokens.text(at - 1) === "::") at -= tokens.isName(at - 2) ? 2 : 1;
  const word = tokens.keyword(at - 1);
  if (word === "using") return "name";
  return (word === "enum" || word === "namespace") && tokens.keyword(at - 2) === "using" ? word : undefined;
}
