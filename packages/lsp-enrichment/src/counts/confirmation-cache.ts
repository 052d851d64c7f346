import { hashOf } from "@arch-index/model";
import type { Host } from "../host.js";
import { setupKeyOf } from "../setup-key.js";
import { Confirmations } from "./confirmations.js";
import { decodeConfirmations, encodeConfirmations } from "./confirmations-codec.js";
import { type ProjectVersion, versionOf } from "./project-version.js";
import { stillHolds } from "./still-holds.js";

/**
 * Keeps the confirmed counts true to the host's snapshot, and shares them with other processes through a file. Call its
 * methods in a turn.
 */
export class ConfirmationCache {
  readonly #host: Host;
  #held = Confirmations.EMPTY;
  #saved = Confirmations.EMPTY;
  /** Of the file as it was last read or written here. */
  #fileStamp: string | undefined;
  #version: ProjectVersion | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  async current(): Promise<Confirmations> {
    const { cacheFile, settings } = this.#host;
    this.#held = await this.#stillValid(this.#held);
    const stamp = settings.config.lsp.reference_cache_enabled ? cacheFile.stamp() : undefined;
    if (stamp && stamp !== this.#fileStamp) {
      this.#saved = decodeConfirmations(cacheFile.read());
      this.#merge(await this.#stillValid(this.#saved));
    }
    if (!stamp) this.#saved = Confirmations.EMPTY;
    this.#fileStamp = stamp;
    return this.#held;
  }

  /** The version of the host's snapshot. It is the same object for as long as nothing changes. */
  async version(): Promise<ProjectVersion> {
    const setupKey = this.#setupKey();
    if (!this.#version || !this.#isCurrent(this.#version, setupKey)) {
      this.#version = versionOf(this.#host.snapshot, (await this.#host.resolve()).graph, setupKey);
    }
    return this.#version;
  }

  /** Takes in new answers, except those that the files `written` since they were asked for may have changed. */
  async add(answers: Confirmations, written: readonly string[]): Promise<void> {
    await this.current();
    this.#merge(await this.#stillValid(answers, written));
    await this.#save();
  }

  async forget(): Promise<void> {
    this.#held = Confirmations.EMPTY;
    this.#version = undefined;
    await this.#host.cacheFile.remove();
    this.#noteSaved();
  }

  /** Saves what is left after this process's edits, which spares the next process from working that out. */
  async close(): Promise<void> {
    const { cacheFile, published } = this.#host;
    // After a mere `check` nothing may be written, and another process may have saved more counts than are held here.
    const isInIndex = this.#held.version?.fingerprint === published?.fingerprint;
    if (isInIndex && this.#fileStamp !== undefined && cacheFile.stamp() === this.#fileStamp) await this.#save();
  }

  async #save(): Promise<void> {
    const { cacheFile, settings } = this.#host;
    const { reference_cache_enabled: isEnabled, reference_cache_max_entries: limit } = settings.config.lsp;
    const { version } = this.#held;
    if (!isEnabled || !version || this.#held === this.#saved) return;
    await cacheFile.write(encodeConfirmations(version, this.#held, limit));
    this.#noteSaved();
  }

  #noteSaved(): void {
    this.#saved = this.#held;
    this.#fileStamp = this.#host.cacheFile.stamp();
  }

  #merge(other: Confirmations): void {
    if (!other.isEmpty) this.#held = this.#held.isEmpty ? other : this.#held.with(other.items());
  }

  /** Those of the confirmations that hold for the host's snapshot. */
  async #stillValid(confirmations: Confirmations, written: readonly string[] = []): Promise<Confirmations> {
    const from = confirmations.version;
    if (!from || confirmations.isEmpty) return confirmations;
    if (written.length === 0 && this.#isCurrent(from, this.#setupKey())) return confirmations;
    const to = await this.version();
    return confirmations.keeping(to, stillHolds(this.#host, await this.#host.resolve(), { from, to, written }));
  }

  #isCurrent(version: ProjectVersion, setupKey: string): boolean {
    return version.fingerprint === this.#host.snapshot.fingerprint && version.setupKey === setupKey;
  }

  #setupKey(): string {
    const { settings, snapshot } = this.#host;
    // A server reads a file that is too large for the index, and the fingerprint does not cover its text.
    const unread = snapshot.skipped.map(({ path }) => snapshot.sources.get(path));
    const stamps = unread.map((entry) => (entry && !entry.key ? `${entry.size} ${entry.mtimeMs}` : ""));
    return hashOf(setupKeyOf(this.#host), [...settings.served.counts].join(), stamps.join(""));
  }
}
