import type { ServerPreset } from "./language-traits.js";
import { isAuxiliary, isTestCode } from "./paths.js";

const TESTS = { support: /conftest\.py$/ };

/** @deprecated Use `isTestCode`, which takes the conventions of the file's language. */
export function isTestPath(path: string): boolean {
  return isTestCode(path, TESTS);
}

/** @deprecated Use `isAuxiliary`, which takes the conventions of the file's language. */
export function isAuxiliaryPath(path: string): boolean {
  return isAuxiliary(path, TESTS);
}

const PRESETS = {
  python: { confirmsCounts: true },
  typescript: { confirmsCounts: true, alsoReads: "javascript" },
  javascript: { confirmsCounts: true, alsoReads: "typescript" },
  c: { confirmsCounts: true, alsoReads: "cpp" },
  cpp: { confirmsCounts: true, alsoReads: "c" },
  rust: { confirmsCounts: true },
  go: { confirmsCounts: true },
  java: { confirmsCounts: false },
  ruby: { confirmsCounts: false },
  php: { confirmsCounts: false },
  csharp: { confirmsCounts: false },
  vue: { confirmsCounts: false },
  svelte: { confirmsCounts: false },
} as const satisfies Record<string, ServerPreset>;

/** @deprecated Use the `server` of a `Language`. */
export type PresetLanguage = keyof typeof PRESETS;

/** @deprecated Use the `server` of a `Language`. This list gets no new languages. */
export const SERVER_PRESETS: ReadonlyMap<string, ServerPreset> = new Map(Object.entries(PRESETS));
