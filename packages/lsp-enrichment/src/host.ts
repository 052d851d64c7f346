import type { Config, ServerPolicy } from "@arch-index/config";
import type { ReadonlyGraph } from "@arch-index/graph";
import type {
  CountsSummary,
  FileEntry,
  FileFacts,
  IndexedFile,
  Miss,
  ProjectSnapshot,
  ResolvedTarget,
  Warning,
} from "@arch-index/model";

/**
 * All that this package needs of the program that keeps the index. The host does one task at a time, in a *turn*, and
 * replaces its settings and snapshot only then.
 */
export interface Host {
  readonly root: string;
  /** Aborts when the index is closed. */
  readonly signal: AbortSignal;
  /** Counts are to be confirmed after every refresh, with nobody waiting for them. */
  readonly confirmsInBackground: boolean;
  readonly settings: ServerSettings;
  readonly snapshot: ProjectSnapshot;
  /** What the index file holds, if that is known. */
  readonly published: { readonly fingerprint: string; readonly confirmed?: CountsSummary } | undefined;
  /** Where confirmed counts are shared with other processes. */
  readonly cacheFile: CacheFile;
  /** Runs `task` in a turn of its own. */
  inTurn<T>(task: () => Promise<T>): Promise<T>;
  /** Runs `task` in a turn that begins with a check of the disk. */
  afterRefresh<T>(task: () => Promise<T> | T): Promise<T>;
  /** The snapshot with its static references. Call it in a turn: the result is valid for that turn alone. */
  resolve(): Promise<ResolvedProject>;
  /** Call it in a turn. */
  findTarget(target: string): Promise<ResolvedTarget | Miss>;
  /** The text that the entry was made from, or `undefined` if the file has changed since. */
  textOf(entry: FileEntry | undefined): string | undefined;
  /** What the parser made of the file. Call it in a turn. */
  factsOf(entry: FileEntry): FileFacts | undefined;
  /** Replaces the earlier warning on the same topic. */
  warn(topic: string, warning: Warning): void;
  /** Names the cause of a failure that nobody was waiting for. */
  describeError(error: unknown): string;
  showProgress(progress: { phase: "parse" | "confirm"; done: number; total: number }): void;
  noteTime(path: string, language: string, stage: "enrich" | "extract_primary", ms: number): void;
}

export interface ServerSettings {
  readonly config: Config;
  readonly served: ServerPolicy;
}

export interface ResolvedProject {
  readonly files: ReadonlyMap<string, IndexedFile>;
  readonly graph: ReadonlyGraph;
}

/** A file that may be missing, damaged or unwritable, which costs time and nothing else. */
export interface CacheFile {
  /** Changes with every write by any process. `undefined` if there is no file. */
  stamp(): string | undefined;
  read(): Buffer | undefined;
  write(bytes: Buffer): Promise<void>;
  remove(): Promise<void>;
}
