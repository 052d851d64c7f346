import type { Definition } from "./outline-builder.js";

/** What the definitions of all functions inside a function share. Their meanings should have `reach: 0`. */
export function nestedIn(parent: number): Pick<Definition, "kind" | "flags" | "exported" | "parent"> {
  return { kind: "function", flags: ["nested"], exported: false, parent };
}
