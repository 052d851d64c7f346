/** What must be known of a language's usual server before any code for servers is loaded. */
export interface ServerPreset {
  /** Its answers have proved good enough to confirm counts without the user's say. */
  readonly confirmsCounts: boolean;
  /** Another language whose files it opens too. */
  readonly alsoReads?: string;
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

/** The languages whose server is found without configuration. The client must say how to run each. */
export type PresetLanguage = keyof typeof PRESETS;

export const SERVER_PRESETS: ReadonlyMap<string, ServerPreset> = new Map(Object.entries(PRESETS));
