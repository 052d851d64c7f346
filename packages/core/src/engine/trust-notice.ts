import { join } from "node:path";
import { describeDistrust } from "@arch-index/config";
import { ignoringSystemErrors, readIfRegular } from "../storage/files.js";
import { replaceFile } from "../storage/replace-file.js";
import type { PipelineParts } from "./pipeline.js";

/** Which languages the notice is about: those in `lsp` mode, or all that call for a server. */
export type NoticeScope = "lsp" | "any";

/** Says that language servers need trust: once for a project, and again when another server does. */
export class TrustNotice {
  /** A line for each server that the user has been told about, by any process. */
  readonly #told = new Set<string>();

  async giveIfNew(parts: PipelineParts, scope: NoticeScope): Promise<void> {
    const { folder, reporter } = parts;
    // A notice that nobody hears must not count as given.
    const needs = reporter.isWarningHeard ? serversInNeed(parts, scope) : [];
    const isTold = (): boolean => needs.every((need) => this.#told.has(need));
    if (isTold()) return;
    const path = join(folder.cachePath, "trust-notice");
    const record = folder.hasOwnCache() ? readIfRegular(path)?.toString() : undefined;
    for (const line of record?.split("\n") ?? []) this.#told.add(line);
    if (isTold()) return;
    this.give(parts, scope);
    for (const need of needs) this.#told.add(need);
    const bytes = Buffer.from([...this.#told].join("\n"));
    if (folder.hasOwnCache()) await ignoringSystemErrors(() => replaceFile(folder, path, [bytes]));
  }

  /** Gives it whether or not it was given before. */
  give(parts: PipelineParts, scope: NoticeScope): void {
    if (serversInNeed(parts, scope).length === 0) return;
    parts.reporter.warn("trust", []);
    parts.reporter.warn("trust", [{ code: "untrusted", message: describeDistrust(parts.settings.served.trust) }]);
  }
}

function serversInNeed({ settings, workspace }: PipelineParts, scope: NoticeScope): string[] {
  const { trust, wanted } = settings.served;
  const missed = [...wanted].filter((language) => scope === "any" || settings.modes.get(language) === "lsp");
  if (trust === "trusted" || missed.length === 0) return [];
  const present = new Set(Array.from(workspace.snapshot.sources.values(), ({ language }) => language));
  return missed
    .filter((language) => present.has(language))
    .map((language) => JSON.stringify([language, settings.modes.get(language), trust, settings.projectServersHash]));
}
