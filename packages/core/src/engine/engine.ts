import { realpathSync } from "node:fs";
import { Scanner } from "@arch-index/file-selection";
import { ArchIndexError } from "@arch-index/model";
import type { OpenOptions } from "../api.js";
import { CorruptCache } from "../cache/segment.js";
import { Servers } from "../lsp/servers.js";
import { ParserPool } from "../parsing/parser-pool.js";
import { IndexFolder } from "../storage/index-folder.js";
import { CacheWriter } from "./cache-writer.js";
import { Changes } from "./changes.js";
import { needsCleanBuild, RefreshFault, warningAboutHealing } from "./faults.js";
import { loadSettings, type Settings } from "./settings.js";
import { Warnings } from "./warnings.js";
import { Workspace } from "./workspace.js";

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

/** The parts of an open index, and the rule that only one piece of work uses them at a time. */
export class Engine {
  readonly root: string;
  /** The folder that the root was searched for from, or else the root. */
  readonly cwd: string;
  readonly options: OpenOptions;
  readonly folder: IndexFolder;
  readonly pool = new ParserPool();
  readonly cacheWriter = new CacheWriter(this);
  readonly changes = new Changes();
  readonly servers: Servers = new Servers(this);
  readonly warnings: Warnings;
  /** As of the last `reloadSettings`. */
  settings: Settings;
  scanner: Scanner;
  /** The folders that the last refresh entered. */
  directories: readonly string[] = [];
  isRebuilding = false;
  readonly #closing = new AbortController();
  #workspace: Workspace | undefined;
  #lastWork: Promise<unknown> = Promise.resolve();

  constructor(root: string, options: OpenOptions) {
    this.root = root;
    this.cwd = options.root === undefined ? realpathSync(options.cwd ?? ".") : root;
    this.options = options;
    this.folder = new IndexFolder(root, (warning) => this.warnings.once(warning));
    this.warnings = new Warnings((warning) => this.#isLogged("warn") && options.onWarning?.(warning));
    this.settings = loadSettings(root, options);
    this.scanner = new Scanner(root, this.settings.rules);
    this.warnings.set("config", this.settings.warnings);
  }

  /** Aborts when the index is closed. */
  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  get workspace(): Workspace {
    return this.#workspace ?? this.replaceWorkspace(Workspace.load(this.folder));
  }

  /** The workspace, if work has needed one yet. */
  get loadedWorkspace(): Workspace | undefined {
    return this.#workspace;
  }

  replaceWorkspace(workspace: Workspace): Workspace {
    this.#workspace?.store.close();
    this.#workspace = workspace;
    this.changes.continueFrom(workspace.written?.sequence ?? 0);
    return workspace;
  }

  /** As they are on disk now. Work in progress keeps its own. */
  currentSettings(): Settings {
    const settings = loadSettings(this.root, this.options, this.settings);
    this.warnings.set("config", settings.warnings);
    return settings;
  }

  /** Call it inside `exclusive`. */
  reloadSettings(): Settings {
    const settings = this.currentSettings();
    const selectsDifferently = settings.selectionKey !== this.settings.selectionKey;
    this.settings = settings;
    if (selectsDifferently) this.forgetScans();
    return settings;
  }

  forgetScans(): void {
    this.scanner = new Scanner(this.root, this.settings.rules);
  }

  log(level: "debug" | "info", message: string): void {
    if (this.#isLogged(level)) this.options.onLog?.(level, message);
  }

  /** Runs `work` once all earlier work has ended. If it meets a damaged cache or a bug, it runs once more from nothing. */
  exclusive<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastWork.then(async () => {
      this.signal.throwIfAborted();
      try {
        return await work();
      } catch (error) {
        this.signal.throwIfAborted();
        if (!needsCleanBuild(error)) throw error;
        this.log("debug", `${error.message}; rebuilding the cache`);
        this.forgetScans();
        this.replaceWorkspace(new Workspace(this.folder));
        const result = await work();
        if (error instanceof RefreshFault) this.warnings.once(warningAboutHealing(error));
        return result;
      }
    });
    this.#lastWork = result.catch(() => {});
    return result;
  }

  async close(): Promise<void> {
    this.#closing.abort(new ArchIndexError("closed", "the index is closed"));
    await Promise.all([this.pool.close(), this.#lastWork]);
    await this.servers.close();
    try {
      await this.cacheWriter.flush();
    } catch (error) {
      if (!(error instanceof CorruptCache)) throw error;
    } finally {
      this.#workspace?.store.close();
    }
  }

  #isLogged(level: (typeof LOG_LEVELS)[number]): boolean {
    return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(this.settings.config.logging.level);
  }
}
