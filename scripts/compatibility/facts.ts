/** What a build offers, as short statements by subject: `{ "arch-index check --json": ["exits 1", ".fresh: boolean"] }`. */
export type Facts = Record<string, string[]>;

/** Starts a fact that binds the user and not the product. To gain one is a break, and to lose one is not. */
const REQUIRES = "requires ";

export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly JsonSchema[];
  readonly items?: JsonSchema;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema | boolean;
  readonly required?: readonly string[];
}

/** What a user of the release would miss in the current build. Additions are not listed. */
export function brokenFacts(released: Facts, current: Facts): string[] {
  return Object.entries(released).flatMap(([subject, before]) => {
    const after = current[subject];
    if (!after) return [`${subject} is gone`];
    const lost = before.filter((fact) => !fact.startsWith(REQUIRES) && !after.includes(fact));
    const demanded = after.filter((fact) => fact.startsWith(REQUIRES) && !before.includes(fact));
    return [...lost.map((fact) => `${subject} lost: ${fact}`), ...demanded.map((fact) => `${subject} now ${fact}`)];
  });
}

/** Each key's path with the type of its value. */
export function factsOfJson(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => factsOfJson(item, `${path}[]`))];
  if (value === null) return [`${path}: null`];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  const inner = Object.entries(value).flatMap(([key, item]) => factsOfJson(item, `${path}.${key}`));
  return inner.length > 0 ? inner : [`${path}: object`];
}

/** Each key's path with the types or values that it takes. */
export function factsOfSchema(schema: JsonSchema, path = ""): string[] {
  const { type = [], anyOf = [], items, properties = {}, additionalProperties: others, required = [] } = schema;
  const values = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  return [
    ...(values?.map((value) => JSON.stringify(value)) ?? [type].flat()).map((taken) => `${path} takes ${taken}`.trim()),
    ...anyOf.flatMap((alternative) => factsOfSchema(alternative, path)),
    ...(items ? factsOfSchema(items, `${path}[]`) : []),
    ...(typeof others === "object" ? factsOfSchema(others, `${path}.*`) : []),
    ...Object.entries(properties).flatMap(([key, inner]) => factsOfSchema(inner, `${path}.${key}`)),
    ...required.map((key) => `${REQUIRES}${path}.${key}`),
  ];
}

/** The commands, flags, required arguments and choices of a help text. */
export function factsOfHelp(help: string): string[] {
  const rows = help.replace(/\n {3,}(?=[^\s-])/g, " ").split("\n");
  const required = rows[0]?.match(/<.+?>/g) ?? [];
  const facts = required.map((_, position) => `${REQUIRES}argument ${position + 1}`);
  let section = "";
  for (const row of rows) {
    if (!row.startsWith(" ")) section = row;
    const [term = ""] = row.trim().split("  ");
    const [name = ""] = term.split(" ");
    const names = section === "Options:" ? (term.match(/(?<![\w<[])--?[\w-]+/g) ?? []) : [];
    facts.push(...names.map((flag) => (term.includes("<") ? `flag ${flag} VALUE` : `flag ${flag}`)));
    if (section === "Commands:" && row !== section) facts.push(`command ${name}`);
    const choices = /\(choices: (.*?)(?:, default|\))/.exec(row)?.[1]?.split(", ") ?? [];
    if (section !== "Global Options:")
      facts.push(...choices.map((choice) => `${names.at(-1) ?? "argument"} takes ${choice}`));
  }
  return facts;
}
