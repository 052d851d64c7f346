// The checks behind released.test.ts refuse each kind of break, and pass each kind of addition.
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { breaksBetween } from "../scripts/compatibility/compare-types.js";
import { brokenFacts, factsOfHelp, factsOfJson, factsOfSchema } from "../scripts/compatibility/facts.js";

const MODULE = `
export interface Options { root?: string; onDone?: (count: number) => void }
export interface Hit { name: string; kind: "class" | "method"; children: Hit[] }
export type Answer = { status: "found"; hits: Hit[] } | { status: "missing"; reason: string };
export type Unused = { id: number };
export declare class Index { #private; constructor(options: Options); find(query: string | string[]): Promise<Answer> }
export declare function format(hit: Hit, paths: readonly string[]): string;
export declare const MODES: readonly ["off", "ast"];
`;

const OPTIONS = { strict: true, lib: ["lib.es2015.d.ts"], types: [] };
const host = ts.createCompilerHost(OPTIONS);
const libraries = new Map<string, ts.SourceFile | undefined>();

function typeBreaks(from: string, to: string) {
  expect(MODULE).toContain(from);
  const texts = { "/was.ts": MODULE, "/now.ts": MODULE.replace(from, to) };
  const getSourceFile = (name: string, target) => {
    if (name in texts) return ts.createSourceFile(name, texts[name], target);
    if (!libraries.has(name)) libraries.set(name, host.getSourceFile(name, target));
    return libraries.get(name);
  };
  return breaksBetween(ts.createProgram(Object.keys(texts), OPTIONS, { ...host, getSourceFile }), "/was.ts", "/now.ts");
}

describe("types", () => {
  test.each([
    ["function format", "function print", "format is gone"],
    ["type Unused", "type Other", "Unused is gone"],
    ["id: number", "id: string", "Unused.id was number, and is string"],
    ["export declare class Index", "export type { Index }; declare class Index", "Index is gone"],
    ["root?: string;", "", "Options.root is gone"],
    ["root?: string", "root: string", "Index(options).root was string | undefined, and is string"],
    ["root?: string", "root?: string; cwd: string", "Index(options).cwd is new and required"],
    ["query: string | string[]", "query: string", "find(query) was string | string[], and is string"],
    ["query: string | string[]", "query: string | string[], limit: number", "find(limit) is new and required"],
    ["paths: readonly string[]", "paths: string[]", "format(paths) was readonly string[], and is string[]"],
    [", paths: readonly string[]", "", "format(paths) is gone"],
    ["count: number", "count?: number", "onDone(count) was number, and is number | undefined"],
    ["name: string", "name?: string", "name was string, and is string | undefined"],
    ["name: string", "name: unknown", "name was string, and is unknown"],
    ['"class" | "method"', '"class"', 'kind was "class" | "method", and is "class"'],
    ["reason: string", "why: string", "reason is gone"],
    ["Promise<Answer>", "Answer", "find() was Promise<Answer>"],
    ["find(", "private find(", "find is gone"],
    ['"off", "ast"', '"off", "lsp"', 'MODES["ast"] is gone'],
  ])("%s cannot become %j", (from, to, message) => {
    expect(typeBreaks(from, to).join("\n")).toContain(message);
  });

  test.each([
    ["export type Unused", "export const added = 1; export type Unused"],
    ["export type Unused = { id: number }", "export type Renamed = { id: number }; export type Unused = Renamed"],
    ["root?: string", "root?: string | string[]; cwd?: string"],
    ["name: string", "name: string; line: number"],
    ['"class" | "method"', '"class" | "method" | "field"'],
    ["reason: string }", 'reason: string } | { status: "ambiguous" }'],
    ["#private;", "#other; close(): void;"],
    ["query: string | string[]", "text: string | readonly string[], limit?: number"],
    ["count: number", "count: number, total: number"],
    ['"off", "ast"', '"off", "lsp", "ast"'],
  ])("%s may become %j", (from, to) => {
    expect(typeBreaks(from, to)).toEqual([]);
  });
});

describe("facts", () => {
  const broken = (describeIt, before, after) => brokenFacts({ it: describeIt(before) }, { it: describeIt(after) });

  test("an answer may gain keys, and may not lose one or change its type", () => {
    const answer = { files: [{ path: "a", lines: 1 }] };
    expect(broken(factsOfJson, answer, { files: [{ path: "b", lines: 2, doc: "" }], more: 1 })).toEqual([]);
    expect(broken(factsOfJson, answer, { files: [{ file: "a", lines: "1" }] })).toEqual([
      "it lost: .files[].path: string",
      "it lost: .files[].lines: number",
    ]);
  });

  test("a schema may take more, and may not take less or require more", () => {
    const schema = { properties: { mode: { enum: ["off", "ast"] } }, required: ["mode"] };
    expect(broken(factsOfSchema, schema, { properties: { mode: { enum: ["off", "ast", "lsp"] } } })).toEqual([]);
    expect(broken(factsOfSchema, schema, { properties: { mode: { enum: ["off"] } }, required: ["root"] })).toEqual([
      'it lost: .mode takes "ast"',
      "it now requires .root",
    ]);
  });

  test("help is read for its flags, choices, arguments and commands", () => {
    const help = `Usage: tool [options] <target>

Options:
  -m, --mode <mode>  how, unless --other is given
                     (choices: "off", "ast")
  --dry-run          do nothing

Commands:
  show [options]     print it
`;
    expect(factsOfHelp(help)).toEqual([
      "requires argument 1",
      "flag -m VALUE",
      "flag --mode VALUE",
      '--mode takes "off"',
      '--mode takes "ast"',
      "flag --dry-run",
      "command show",
    ]);
  });

  test("a subject may not go", () => {
    expect(brokenFacts({ tool: [] }, { other: [] })).toEqual(["tool is gone"]);
  });
});
