/** What a Rust file can ask the resolver for. */
export type Request =
  /** The file of a `mod x;`. These also tell the resolver the shape of the module tree. */
  | readonly [kind: "mod", declaration: ModuleDeclaration]
  /** The root of the asking file's crate. */
  | readonly [kind: "crate"]
  /** The module that many levels above the asking file. */
  | readonly [kind: "super", levels: number]
  /** The first name of a path, when nothing in scope has it: another crate. */
  | readonly [kind: "extern", name: string]
  /** An `extern crate`, which can rename a crate or make its macros visible in the whole of the asking crate. */
  | readonly [kind: "extern crate", name: string, alias: string, macroUse: boolean]
  /** Every file whose macros the asking file can call without importing them. */
  | readonly [kind: "macros"];

export interface ModuleDeclaration {
  readonly name: string;
  /** The inline modules around it, outermost first, and the folder that each stands for. */
  readonly inside: readonly { readonly name: string; readonly folder: string }[];
  /** From `#[path]` attributes. */
  readonly paths: readonly string[];
  /** The module has no unconditional `#[path]`, so its file may be named after it. */
  readonly byName: boolean;
  readonly macroUse: boolean;
}

export function encodeRequest(...request: Request): string {
  return JSON.stringify(request);
}

export function decodeRequest(text: string): Request {
  return JSON.parse(text) as Request;
}
