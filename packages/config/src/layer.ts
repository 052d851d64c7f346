import { ArchIndexError, maskCredentials, messageOf, printableSource, truncate, type Warning } from "@arch-index/model";
import { isObject, type JsonObject } from "./json.js";
import { nearest } from "./nearest.js";
import { type ConfigInput, SCHEMA } from "./schema.js";
import { childOf, descendantsOf, type PerLanguage, type SchemaNode, type Section, type Setting } from "./setting.js";

/** From lowest to highest. `project-opencode` is the file in `.opencode`, and `file` the one a caller names. */
export type LayerName = "default" | "user" | "project-opencode" | "project" | "file" | "options" | "flag";

export interface Layer {
  readonly name: LayerName;
  /** What messages call the layer: usually the path of its file. */
  readonly origin: string;
  /** The layer's values, validated and without unknown keys. */
  readonly values: ConfigInput;
  readonly warnings: readonly Warning[];
}

interface Findings {
  readonly errors: string[];
  readonly unknownKeys: string[];
}

const SHOWN_CHARACTERS = 60;

/** Validates one layer. The error names all of its bad values, so that they can be mended in one go. */
export function checkLayer(name: LayerName, origin: string, input: unknown): Layer {
  const findings: Findings = { errors: [], unknownKeys: [] };
  const values = check(SCHEMA, input, [], findings) as ConfigInput;
  if (findings.errors.length > 0) throw badConfig(origin, findings.errors.join("; "));
  return { name, origin, values, warnings: findings.unknownKeys.map((problem) => unknownKey(origin, problem)) };
}

export function badConfig(origin: string, problem: string): ArchIndexError {
  return new ArchIndexError("bad-config", `${origin}: ${problem}`);
}

export function unknownKey(origin: string, problem: string): Warning {
  return { code: "unknown-config-key", message: `${origin}: ${problem}` };
}

/** A key or value on one short line, with control characters escaped and credentials masked. */
export function show(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? typeof value);
  return truncate(printableSource(maskCredentials(text)), SHOWN_CHARACTERS);
}

function check(node: SchemaNode, value: unknown, path: string[], findings: Findings): unknown {
  const subject = path.length > 0 ? show(path.join(".")) : "the configuration";
  try {
    if (node.kind === "setting") return checkSetting(node, value);
    if (isObject(value)) return checkKeys(node, value, path, findings);
    findings.errors.push(`${subject} must be an object, not ${show(value)}`);
  } catch (error) {
    findings.errors.push(`${subject} ${messageOf(error)}`);
  }
  return undefined;
}

function checkSetting(node: Setting, value: unknown): unknown {
  const copy = typeof value === "object" && value !== null ? plainCopy(value) : value;
  const result = node.validator().safeParse(copy);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const [part] = issue?.path ?? [];
  const culprit = part === undefined || issue?.code === "invalid_key" ? part : Reflect.get(Object(copy), part);
  const found = part === undefined ? `not ${show(copy)}` : `but holds ${show(culprit)}`;
  const hint = /[^\\]\\[bfnrt]/.test(found) ? " (a backslash in a string must be doubled)" : "";
  throw new Error(`must be ${node.allowed}, ${found}${hint}`);
}

function checkKeys(node: Section | PerLanguage, object: JsonObject, path: string[], findings: Findings): JsonObject {
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined || (key === "$schema" && path.length === 0)) continue;
    const child = childOf(node, refuseProto(key));
    if (child) checked[key] = check(child, value, [...path, key], findings);
    else
      findings.unknownKeys.push(`unknown key ${show([...path, key].join("."))} is ignored; ${advice(node, path, key)}`);
  }
  return checked;
}

function advice(parent: SchemaNode, path: string[], key: string): string {
  // Keys of other sections come last: a key may be spelt right and put in the wrong place.
  const siblings = descendantsOf(parent, path.map((part) => `${part}.`).join(""));
  const known = nearest(
    key,
    [...siblings, ...descendantsOf(SCHEMA)].map(([name]) => name),
  );
  return `the nearest known key is ${show(known)}${key.includes(".") ? ", written as nested objects" : ""}`;
}

/** Detaches a value from its caller, and proves that it can be sent to a server as JSON. */
function plainCopy(value: object): unknown {
  let text: string;
  try {
    text = JSON.stringify(value);
  } catch {
    throw new Error("must be plain JSON, without cycles");
  }
  return JSON.parse(text, (key, part: unknown) => {
    refuseProto(key);
    return part;
  });
}

/** Assigning to this key would change an object's prototype. */
function refuseProto(key: string): string {
  if (key === "__proto__") throw new Error('must not have a key named "__proto__"');
  return key;
}
