import { TEXT_FAMILY, textLanguageOf } from "@arch-index/model";
import type { Language } from "../language.js";

/** The kinds of text that can name code. They are read as languages are, and have no symbols. */
export const TEXT_LANGUAGES: readonly Language[] = (["template", "configuration", "script", "source"] as const).map(
  (kind) => ({
    id: textLanguageOf(kind),
    extensions: [],
    parsers: [async () => ({ extract: async ({ text }) => (await import("./scan-text.js")).scanText(kind, text) })],
    imports: { family: TEXT_FAMILY, isProjectFile: () => false, createResolver: () => ({ resolve: () => "external" }) },
  }),
);
