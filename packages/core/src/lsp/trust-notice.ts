import { join } from "node:path";
import { isSystemError } from "@arch-index/model";
import type { Engine } from "../engine/engine.js";
import { readIfRegular } from "../storage/files.js";
import { replaceFile } from "../storage/replace-file.js";
import { describeDistrust } from "./served.js";

/** Says that language servers need trust: once for a project, and again when another one does. */
export class TrustNotice {
  readonly #engine: Engine;
  /** A line for each server that the user has been told about, by any process. */
  readonly #path: string;
  readonly #told = new Set<string>();

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#path = join(engine.folder.cachePath, "trust-notice");
  }

  /** About the languages in `lsp` mode, or in any. Call it inside `Engine.exclusive`. */
  async giveIfNew(modes: "any" | "lsp"): Promise<void> {
    const { folder, options, settings } = this.#engine;
    // A notice that nobody hears must not count as given.
    if (!options.onWarning || ["error", "silent"].includes(settings.config.logging.level)) return;
    const needs = this.#needs(modes);
    const isTold = (): boolean => needs.every((need) => this.#told.has(need));
    if (isTold()) return;
    const record = folder.hasOwnCache() ? readIfRegular(this.#path)?.toString() : undefined;
    for (const line of record?.split("\n") ?? []) this.#told.add(line);
    if (isTold()) return;
    this.give(modes);
    for (const need of needs) this.#told.add(need);
    try {
      if (folder.hasOwnCache()) await replaceFile(folder, this.#path, [Buffer.from([...this.#told].join("\n"))]);
    } catch (error) {
      // The next process says it again.
      if (!isSystemError(error)) throw error;
    }
  }

  /** Whether or not it was given before. */
  give(modes: "any" | "lsp"): void {
    const { settings, warnings } = this.#engine;
    if (this.#needs(modes).length === 0) return;
    warnings.set("trust", []);
    warnings.set("trust", [{ code: "untrusted", message: describeDistrust(settings.served.trust) }]);
  }

  #needs(modes: "any" | "lsp"): string[] {
    const { settings, workspace } = this.#engine;
    const { trust, wanted } = settings.served;
    const missed = [...wanted].filter((language) => modes === "any" || settings.modes.get(language) === "lsp");
    if (trust === "trusted" || missed.length === 0) return [];
    const present = new Set(Array.from(workspace.snapshot.sources.values(), ({ language }) => language));
    return missed
      .filter((language) => present.has(language))
      .map((language) => JSON.stringify([language, settings.modes.get(language), trust, settings.projectServersHash]));
  }
}
