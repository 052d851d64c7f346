import type { Alias } from "./requests.js";

/** Fixed text, at most one group that takes any text, more fixed text, and the anchors. */
const SIMPLE_EXPRESSION = /^\^?((?:[\w@~#/-]|\\\W)+)(\(\.[*+]\??\))?((?:[\w/-]|\\\W)*)(\$?)$/;

/** A key stands for itself and all below it, unless it ends with webpack's `$` or has a `*` of its own. */
export function aliasesOfKey(key: string, target: string | undefined): Alias[] {
  if (key.includes("*")) return [{ pattern: key, target }];
  if (/.\$$/.test(key)) return [{ pattern: key.slice(0, -1), target }];
  const below = { pattern: `${key.replace(/\/$/, "")}/*`, target: target && `${target.replace(/\/$/, "")}/*` };
  return key.endsWith("/") ? [below] : [{ pattern: key, target }, below];
}

/**
 * A regular expression is rewritten as a pattern, since running a project's own could take for ever. Jest replaces the
 * `whole` request, and Vite only the `match`.
 */
export function aliasesOfExpression(source: string, target: string | undefined, replaces: "whole" | "match"): Alias[] {
  const [, start, group, end = "", anchor] = SIMPLE_EXPRESSION.exec(source) ?? [];
  if (start === undefined || start.startsWith("\\.")) return [];
  const isPrefix = !group && !anchor;
  const pattern = `${start}${group ? "*" : ""}${end}${isPrefix ? "*" : ""}`.replace(/\\(.)/g, "$1");
  return [{ pattern, target: target && target.replace("$1", "*") + (isPrefix && replaces === "match" ? "*" : "") }];
}

/** An entry of Jest's `moduleNameMapper`. */
export function aliasesOfMapper(source: string, target: string | undefined, rootDir = "."): Alias[] {
  return aliasesOfExpression(
    source,
    target?.replace("<rootDir>", /^[./]/.test(rootDir) ? rootDir : `./${rootDir}`),
    "whole",
  );
}
