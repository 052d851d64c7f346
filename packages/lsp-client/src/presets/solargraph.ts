import type { Preset } from "./preset.js";

/** ruby-lsp has no preset: it writes a bundle into the project, and downloads that bundle's gems. */
export const solargraph: Preset = { name: "solargraph", args: ["stdio"] };
