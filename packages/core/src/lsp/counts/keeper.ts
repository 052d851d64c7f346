import { rmSync } from "node:fs";
import { type FileStamp, sameStamp } from "@arch-index/file-selection";
import { isSystemError, messageOf } from "@arch-index/model";
import type { Engine } from "../../engine/engine.js";
import { hashOf } from "../../hash.js";
import { stampOf } from "../../storage/files.js";
import { setupKeyOf } from "../setup-key.js";
import { type Basis, basisOf } from "./basis.js";
import { Ledger } from "./ledger.js";
import { ledgerPath, readLedger, writeLedger } from "./ledger-file.js";
import { stillHolds } from "./still-holds.js";

/**
 * Keeps the ledger true to the workspace's snapshot, and shares it with other processes through the cache. Call its
 * methods inside `Engine.exclusive`.
 */
export class CountKeeper {
  readonly #engine: Engine;
  #ledger = Ledger.EMPTY;
  #saved = Ledger.EMPTY;
  #fileStamp: FileStamp | undefined;
  #basis: Basis | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async current(): Promise<Ledger> {
    const { folder, settings } = this.#engine;
    this.#ledger = await this.#advanced(this.#ledger);
    const stamp = settings.config.lsp.reference_cache_enabled ? stampOf(ledgerPath(folder)) : undefined;
    if (stamp && !this.#hasSeen(stamp)) {
      this.#saved = readLedger(folder);
      this.#merge(await this.#advanced(this.#saved));
    }
    if (!stamp) this.#saved = Ledger.EMPTY;
    this.#fileStamp = stamp;
    return this.#ledger;
  }

  /** The state that the workspace is in. It is the same object for as long as nothing changes. */
  async basis(): Promise<Basis> {
    const { workspace, signal } = this.#engine;
    const setupKey = this.#setupKey();
    if (!this.#basis || !this.#isCurrent(this.#basis, setupKey)) {
      const { model } = await workspace.updateModel(signal);
      this.#basis = basisOf(workspace.snapshot, model.graph, setupKey);
    }
    return this.#basis;
  }

  /** Takes in new verdicts, without those that the files `written` since their basis may have spoilt. */
  async admit(fresh: Ledger, written: readonly string[]): Promise<void> {
    await this.current();
    this.#merge(await this.#advanced(fresh, written));
    await this.#save();
  }

  async forget(): Promise<void> {
    const { folder } = this.#engine;
    this.#ledger = Ledger.EMPTY;
    this.#basis = undefined;
    await this.#write(async () => rmSync(ledgerPath(folder), { force: true }));
  }

  /** Saves what edits have taken back, which spares the next process that work. */
  async close(): Promise<void> {
    const { folder, loadedWorkspace } = this.#engine;
    // After a mere `check` nothing may be written, and after another process's save this ledger may be the poorer one.
    const isInIndex = this.#ledger.basis?.fingerprint === loadedWorkspace?.written?.fingerprint;
    if (isInIndex && this.#hasSeen(stampOf(ledgerPath(folder)))) await this.#save();
  }

  #hasSeen(stamp: FileStamp | undefined): boolean {
    return stamp !== undefined && this.#fileStamp !== undefined && sameStamp(stamp, this.#fileStamp);
  }

  async #save(): Promise<void> {
    const { folder, settings } = this.#engine;
    const { reference_cache_enabled: isEnabled, reference_cache_max_entries: limit } = settings.config.lsp;
    const ledger = this.#ledger;
    const { basis } = ledger;
    if (!isEnabled || !basis || ledger === this.#saved) return;
    await this.#write(() => writeLedger(folder, basis, ledger, limit));
  }

  async #write(change: () => Promise<void>): Promise<void> {
    const engine = this.#engine;
    try {
      if (engine.folder.hasOwnCache()) await change();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      engine.log("debug", `cannot write the reference cache: ${messageOf(error)}`);
    }
    this.#saved = this.#ledger;
    this.#fileStamp = stampOf(ledgerPath(engine.folder));
  }

  #merge(other: Ledger): void {
    if (!other.isEmpty) this.#ledger = this.#ledger.isEmpty ? other : this.#ledger.with(other.verdicts());
  }

  async #advanced(ledger: Ledger, written: readonly string[] = []): Promise<Ledger> {
    const engine = this.#engine;
    const from = ledger.basis;
    if (!from || ledger.isEmpty || (written.length === 0 && this.#isCurrent(from, this.#setupKey()))) return ledger;
    const to = await this.basis();
    const { model } = await engine.workspace.updateModel(engine.signal);
    return ledger.keeping(to, stillHolds(engine, model, { from, to, written }));
  }

  #isCurrent(basis: Basis, setupKey: string): boolean {
    return basis.fingerprint === this.#engine.workspace.snapshot.fingerprint && basis.setupKey === setupKey;
  }

  #setupKey(): string {
    const { settings, workspace } = this.#engine;
    // A server reads a file that is too large for the index, and the fingerprint does not cover its text.
    const unread = workspace.snapshot.skipped.map(({ path }) => workspace.snapshot.sources.get(path));
    const stamps = unread.map((entry) => (entry && !entry.key ? `${entry.size} ${entry.mtimeMs}` : ""));
    return hashOf(setupKeyOf(this.#engine), [...settings.served.counts].join(), stamps.join(""));
  }
}
