import { isRecord } from "@arch-index/model";

/** `value`, with the keys that it leaves out, at any depth, taken from `defaults`. */
export function withDefaults(value: unknown, defaults: unknown): unknown {
  if (value === undefined) return defaults;
  if (!isRecord(value) || !isRecord(defaults)) return value;
  const keys = Object.keys({ ...defaults, ...value });
  return Object.fromEntries(keys.map((key) => [key, withDefaults(value[key], defaults[key])]));
}

/** Editors' settings are often written as `{ "python.analysis.extraPaths": [] }`. Deeper keys may be globs or paths. */
export function expandDottedKeys(settings: unknown): unknown {
  if (!isRecord(settings)) return settings;
  return Object.entries(settings)
    .map(([path, value]) => path.split(".").reduceRight((inner, key) => ({ [key]: inner }), value))
    .reduce((merged, entry) => withDefaults(entry, merged), {});
}
