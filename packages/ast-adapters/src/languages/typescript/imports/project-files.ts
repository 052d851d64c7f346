import { parse } from "jsonc-parser";

export type Json = Readonly<Record<string, unknown>>;

/** As much of a JSON file as can be read. A broken one costs only the settings in it. */
export function readJson(text: string | undefined): Json {
  try {
    return asObject(parse(text ?? "", [], { allowTrailingComma: true }));
  } catch {
    return {};
  }
}

export function asObject(value: unknown): Json {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Json) : {};
}

/** The strings of a setting that is one string or a list of them. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** The entry whose key fits best, exactly or with the longest start before its `*`, and what the `*` stands for. */
export function matchPattern(patterns: Json, request: string): { key: string; star: string } | undefined {
  if (Object.hasOwn(patterns, request)) return { key: request, star: "" };
  let best: { key: string; star: string } | undefined;
  for (const key of Object.keys(patterns)) {
    const at = key.indexOf("*");
    if (at === -1 || request.length < key.length - 1 || (best && best.key.indexOf("*") > at)) continue;
    if (best?.key.indexOf("*") === at && best.key.length >= key.length) continue;
    const end = key.slice(at + 1);
    if (!request.startsWith(key.slice(0, at)) || !request.endsWith(end)) continue;
    best = { key, star: request.slice(at, request.length - end.length) };
  }
  return best;
}

export function firstOf<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
