type Environment = Readonly<Record<string, string | undefined>>;
export declare function configJsonSchema(): Record<string, unknown>;
export declare const SYMBOL_KINDS: readonly [
    "function",
    "method",
    "class",
    "interface",
    "type",
    "enum",
    "enum-member",
    "struct",
    "union",
    "trait",
    "module",
    "namespace",
    "macro",
    "constant",
    "variable",
    "field"
];
export type SymbolKind = (typeof SYMBOL_KINDS)[number];
export interface RefCount {
    readonly count: number;
    readonly possible: number;
    readonly source: "static" | "lsp";
}
interface FolderDependency {
    readonly from: string;
    readonly to: string;
    readonly imports: number;
}
interface Dependencies {
    readonly folders: readonly FolderDependency[];
    readonly cycles: readonly {
        readonly members: readonly string[];
        readonly example: readonly string[];
    }[];
}
export interface SymbolInfo {
    readonly path: string;
    readonly name: string;
    readonly qualifiedName: string;
    readonly kind: SymbolKind;
    readonly startLine: number;
    readonly endLine: number;
    readonly signature: string;
    readonly doc: string;
    readonly exported: boolean;
    readonly refs: RefCount;
}
export interface FileInfo {
    readonly path: string;
    readonly language: string;
    readonly lines: number;
    readonly doc: string;
    readonly partial: boolean;
}
export interface FolderInfo {
    readonly path: string;
    readonly files: number;
    readonly lines: number;
}
export type Miss = {
    readonly status: "not-found";
    readonly target: string;
    readonly reason?: string;
    readonly suggestions: readonly string[];
} | {
    readonly status: "ambiguous";
    readonly target: string;
    readonly candidates: readonly SymbolInfo[];
};
export interface Use {
    readonly path: string;
    readonly line: number;
    readonly within?: string;
    readonly text: string;
}
export interface RefsAnswer {
    readonly status: "found";
    readonly target: string;
    readonly symbols: readonly SymbolInfo[];
    readonly references: readonly Use[];
    readonly possible: readonly Use[];
}
export interface ShownSymbol {
    readonly symbol: SymbolInfo;
    readonly source?: readonly string[];
    readonly members?: readonly SymbolInfo[];
}
export type ShowAnswer = {
    readonly status: "found";
    readonly target: string;
} & ({
    readonly kind: "symbol";
    readonly definitions: readonly ShownSymbol[];
    readonly users: readonly Omit<Use, "text">[];
    readonly uses: readonly SymbolInfo[];
} | {
    readonly kind: "file";
    readonly file: FileInfo;
    readonly symbols: readonly SymbolInfo[];
    readonly imports: readonly string[];
    readonly importedBy: readonly string[];
} | {
    readonly kind: "folder";
    readonly folder: FolderInfo;
    readonly folders: readonly FolderInfo[];
    readonly files: readonly (FileInfo & {
        readonly leaders: readonly string[];
    })[];
});
export interface MapAnswer {
    readonly budget: number;
    readonly folders: readonly FolderInfo[];
    readonly files: readonly (FileInfo & {
        readonly symbols: readonly SymbolInfo[];
    })[];
    readonly omitted: {
        readonly files: number;
        readonly symbols: number;
    };
    readonly misses: readonly Miss[];
}
export interface AffectedFile {
    readonly path: string;
    readonly distance: number;
    readonly through: "references" | "imports" | "possible-uses";
    readonly symbols: readonly string[];
    readonly isTest: boolean;
}
export interface ImpactAnswer {
    readonly files: readonly AffectedFile[];
    readonly deleted: readonly string[];
    readonly unindexed: readonly string[];
    readonly misses: readonly Miss[];
}
export interface DepsAnswer extends Dependencies {
    readonly status: "found";
    readonly path: string;
    readonly files: readonly {
        readonly from: string;
        readonly to: string;
    }[];
}
export declare const MODES: readonly [
    "off",
    "ast",
    "lsp",
    "hybrid"
];
export type Mode = (typeof MODES)[number];
export type SkipReason = "too-large" | "binary" | "unreadable" | "unparsable" | "no-adapter" | "symlink";
export interface SkippedFile {
    readonly path: string;
    readonly reason: SkipReason;
}
export interface Warning {
    readonly code: string;
    readonly message: string;
}
export type ErrorCode = "bad-config" | "bad-root" | "bad-argument" | "too-many-files" | "environment" | "closed";
export declare class ArchIndexError extends Error {
    readonly name = "ArchIndexError";
    readonly code: ErrorCode;
    constructor(code: ErrorCode, message: string, options?: ErrorOptions);
    static [Symbol.hasInstance](value: unknown): boolean;
}
export declare function messageOf(error: unknown): string;
export declare function printable(text: string): string;
export declare function plural(count: number, noun: string, nouns?: string): string;
interface Setting<T = unknown> {
    readonly kind: "setting";
    readonly default: T;
    readonly description: string;
    readonly allowed: string;
}
interface Section<K extends Keys = Keys> {
    readonly kind: "section";
    readonly description: string;
    readonly keys: K;
}
interface PerLanguage<E extends Setting | Section = Setting | Section> {
    readonly kind: "per-language";
    readonly description: string;
    readonly entry: E;
}
type SchemaNode = Setting | Section | PerLanguage;
interface Keys {
    readonly [key: string]: SchemaNode;
}
type Resolved<N> = N extends {
    kind: "setting";
    default: infer T;
} ? T : N extends {
    keys: infer K;
} ? {
    readonly [Key in keyof K]: Resolved<K[Key]>;
} : N extends {
    entry: infer E;
} ? Readonly<Record<string, Resolved<E>>> : never;
type Input<N> = N extends {
    kind: "setting";
    default: infer T;
} ? T : N extends {
    keys: infer K;
} ? {
    readonly [Key in keyof K]?: Input<K[Key]> | undefined;
} : N extends {
    entry: infer E;
} ? Readonly<Record<string, Input<E> | undefined>> : never;
export type Config = Resolved<typeof SCHEMA>;
export type ConfigInput = Input<typeof SCHEMA> & {
    readonly $schema?: string | undefined;
};
declare const SCHEMA: Section<{
    respect_gitignore: Setting<boolean>;
    include: Setting<readonly string[]>;
    exclude: Setting<readonly string[]>;
    ignored_directories: Setting<readonly string[]>;
    global_mode: Setting<"lsp" | "off" | "ast" | "hybrid">;
    modes: PerLanguage<Setting<"lsp" | "off" | "ast" | "hybrid">>;
    logging: Section<{
        level: Setting<"debug" | "info" | "warn" | "error" | "silent">;
        metrics_enabled: Setting<boolean>;
        metrics_top_n: Setting<number>;
        metrics_history_limit: Setting<number>;
    }>;
    lsp: Section<{
        references_batch_concurrency: Setting<number>;
        reference_cache_enabled: Setting<boolean>;
        reference_cache_max_entries: Setting<number>;
        circuit_breaker_failure_threshold: Setting<number>;
        circuit_breaker_cooldown_ms: Setting<number>;
        request_timeout_ms: Setting<number>;
        time_budget_ms: Setting<number>;
        servers: PerLanguage<Section<{
            command: Setting<string | null>;
            args: Setting<readonly string[] | null>;
            env: Setting<Readonly<Record<string, string>> | null>;
            extensions: Setting<readonly string[] | null>;
            root_markers: Setting<readonly string[] | null>;
            language_id: Setting<string | null>;
            initialization_options: Setting<Readonly<Record<string, unknown>> | null>;
            settings: Setting<Readonly<Record<string, unknown>> | null>;
            confirm_counts: Setting<boolean | null>;
            disabled: Setting<boolean>;
        }>>;
    }>;
    analysis: Section<{
        max_file_size_bytes: Setting<number>;
        skip_binary_files: Setting<boolean>;
        binary_sniff_bytes: Setting<number>;
        max_files: Setting<number>;
        parser: Setting<"wasm" | "native">;
    }>;
    controls: Section<{
        expose_tools_to_model: Setting<boolean>;
        expose_query_tools: Setting<boolean>;
        enable_slash_commands: Setting<boolean>;
        system_hint: Setting<boolean>;
    }>;
}>;
type LayerName = "default" | "user" | "project-opencode" | "project" | "file" | "options" | "flag";
interface ConfigFile {
    readonly layer: LayerName;
    readonly path: string;
    readonly exists: boolean;
}
export interface LoadedConfig {
    readonly config: Config;
    readonly warnings: Warning[];
    readonly sources: Record<string, LayerName>;
    readonly files: ConfigFile[];
    readonly projectServersHash: string;
}
export declare const PROJECT_CONFIG_FILE = ".arch-index.json";
export declare function starterConfigText(): string;
type Trust = "trusted" | "changed" | "untrusted";
interface TrustedProject {
    readonly root: string;
    readonly projectServersHash: string;
}
export declare function trustOf(root: string, projectServersHash: string, env?: Environment): Trust;
export declare function grantTrust(root: string, projectServersHash: string, env?: Environment): void;
export declare function revokeTrust(root: string, env?: Environment): boolean;
export declare function listTrust(env?: Environment): {
    projects: TrustedProject[];
    warnings: Warning[];
};
export declare const DEPS_FORMATS: readonly [
    "text",
    "mermaid",
    "dot"
];
export type DepsFormat = (typeof DEPS_FORMATS)[number];
export declare function formatDeps(answer: DepsAnswer, format?: DepsFormat, cyclesOnly?: boolean): string;
interface FindLimits {
    readonly limit: number;
    readonly budget?: number | undefined;
    readonly hint: string;
}
export declare function formatFind(hits: readonly SymbolInfo[], { limit, budget, hint }: FindLimits): string;
export declare function formatImpact({ files, deleted, unindexed, misses }: ImpactAnswer, budget?: number): string;
export declare function formatMap({ budget, folders, files, omitted, misses }: MapAnswer): string;
export declare function formatMisses(misses: readonly Miss[], budget?: number): string;
export declare function formatRefs(answer: RefsAnswer | Miss, budget?: number): string;
export declare function formatShow(answer: ShowAnswer | Miss, budget?: number): string;
export interface ToolCall {
    readonly tool: string;
    readonly args: unknown;
}
export declare function readsIndex({ tool, args }: ToolCall, place: {
    readonly cwd: string;
    readonly root: string;
}): boolean;
export interface ConfirmOptions extends CallOptions {
    readonly budgetMs?: number;
    readonly target?: string;
}
export interface ConfirmResult {
    readonly confirmed: number;
    readonly unconfirmable: number;
    readonly remaining: number;
    readonly outOfTime: boolean;
    readonly durationMs: number;
}
export declare const LSP_OPERATIONS: readonly [
    "hover",
    "definition",
    "references",
    "implementation",
    "symbols",
    "incoming",
    "outgoing",
    "diagnostics"
];
export type LspOperation = (typeof LSP_OPERATIONS)[number];
export interface LspAnswer {
    readonly status: "found";
    readonly operation: LspOperation;
    readonly target: string;
    readonly results: readonly LspResult[];
    readonly doubt?: string;
}
export interface LspResult {
    readonly path: string;
    readonly line: number;
    readonly column: number;
    readonly endLine: number;
    readonly text: string;
}
export interface ServersStatus {
    readonly trust: Trust;
    readonly confirmed: number;
    readonly languages: readonly ServerStatus[];
}
export interface ServerStatus {
    readonly language: string;
    readonly state: "untrusted" | "missing" | "stopped" | "starting" | "loading" | "ready" | "failed" | "suspended";
    readonly server?: string;
    readonly root?: string;
    readonly pid?: number;
    readonly problem?: string;
}
export interface Finding {
    readonly topic: "config" | "files" | "parser" | "trust" | "server";
    readonly language?: string;
    readonly status: "ok" | "limited" | "broken";
    readonly message: string;
}
export interface OpenOptions {
    readonly root?: string;
    readonly cwd?: string;
    readonly configFile?: string;
    readonly config?: ConfigInput;
    readonly mode?: Mode;
    readonly onBadConfig?: "throw" | "warn";
    readonly trusted?: boolean;
    readonly confirm?: "on-request" | "background";
    readonly onWarning?: (warning: Warning) => void;
    readonly onProgress?: (progress: Progress) => void;
    readonly onLog?: (level: "debug" | "info", message: string) => void;
}
export interface Progress {
    readonly phase: "parse" | "confirm";
    readonly done: number;
    readonly total: number;
}
export interface CallOptions {
    readonly signal?: AbortSignal;
}
export interface RefreshResult {
    readonly written: boolean;
    readonly saved: boolean;
    readonly files: number;
    readonly symbols: number;
    readonly parsed: number;
    readonly resolved: number;
    readonly skipped: readonly SkippedFile[];
    readonly fingerprint: string;
    readonly durationMs: number;
}
export interface IndexStatus {
    readonly root: string;
    readonly indexPath: string;
    readonly exists: boolean;
    readonly rebuilding: boolean;
    readonly dirty: {
        readonly count: number;
        readonly preview: readonly string[];
    };
    readonly sequence: {
        readonly latest: number;
        readonly indexed: number;
    };
    readonly files: number;
    readonly symbols: number;
    readonly skipped: readonly SkippedFile[];
    readonly servers: ServersStatus;
}
export interface CheckResult {
    readonly fresh: boolean;
    readonly reason?: "missing" | "outdated";
}
export interface WatchOptions {
    readonly signal?: AbortSignal;
    readonly onRefresh?: (result: RefreshResult) => void;
}
export interface FindOptions extends CallOptions {
    readonly kind?: SymbolKind;
    readonly limit?: number;
    readonly matchAny?: boolean;
}
export interface MapOptions extends CallOptions {
    readonly budget?: number;
}
export interface ImpactOptions extends CallOptions {
    readonly since?: string;
}
export interface DepsOptions extends CallOptions {
    readonly cycles?: boolean;
}
export interface ExportOptions extends CallOptions {
    readonly references?: boolean;
}
export interface IndexExport {
    readonly format: 1;
    readonly fingerprint: string;
    readonly skipped: readonly SkippedFile[];
    readonly files: readonly ExportedFile[];
}
export interface ExportedFile {
    readonly path: string;
    readonly language: string;
    readonly lines: number;
    readonly doc: string;
    readonly partial: boolean;
    readonly imports: readonly string[];
    readonly symbols: readonly ExportedSymbol[];
}
export interface ExportedSymbol {
    readonly name: string;
    readonly qualifiedName: string;
    readonly kind: SymbolKind;
    readonly startLine: number;
    readonly endLine: number;
    readonly signature: string;
    readonly doc: string;
    readonly exported: boolean;
    readonly refs: RefCount;
    readonly references?: readonly {
        readonly path: string;
        readonly line: number;
    }[];
    readonly children: readonly ExportedSymbol[];
}
export interface ArchIndex {
    readonly root: string;
    readonly indexPath: string;
    config(): Config;
    ensureFresh(options?: CallOptions): Promise<RefreshResult>;
    markDirty(paths: readonly string[]): void;
    refreshDirty(options?: CallOptions): Promise<RefreshResult>;
    reloadFull(options?: CallOptions): Promise<RefreshResult>;
    status(options?: CallOptions & {
        readonly dirtyLimit?: number;
    }): Promise<IndexStatus>;
    check(options?: CallOptions): Promise<CheckResult>;
    watch(options?: WatchOptions): Promise<void>;
    find(query: string, options?: FindOptions): Promise<SymbolInfo[]>;
    map(focus?: string | readonly string[], options?: MapOptions): Promise<MapAnswer>;
    show(target: string, options?: CallOptions): Promise<ShowAnswer | Miss>;
    refs(target: string, options?: CallOptions): Promise<RefsAnswer | Miss>;
    impact(targets?: string | readonly string[], options?: ImpactOptions): Promise<ImpactAnswer>;
    deps(path?: string, options?: DepsOptions): Promise<DepsAnswer | Miss>;
    export(options?: ExportOptions): Promise<IndexExport>;
    confirm(options?: ConfirmOptions): Promise<ConfirmResult>;
    lsp(operation: LspOperation, target: string, options?: CallOptions): Promise<LspAnswer | Miss>;
    close(): Promise<void>;
}
export interface Bundle<Exports> {
    readonly exports: Exports;
    keep(use: string): void;
}
export declare function loadBundle<Exports>(path: string, { sharesCores }?: {
    sharesCores?: boolean | undefined;
}): Bundle<Exports>;
export declare function describeServers({ trust, confirmed, languages }: ServersStatus): string[];
export declare function openIndex(options?: OpenOptions): Promise<ArchIndex>;
export declare function inspectConfig(options?: OpenOptions): LoadedConfig & {
    readonly root: string;
};
export declare function diagnose(options?: OpenOptions & CallOptions): Promise<Finding[]>;
export declare function resolveRoot({ root, cwd }?: Pick<OpenOptions, "root" | "cwd">): string;
export type ArgumentSchema = {
    readonly description: string;
} & ({
    readonly type: "string";
} | {
    readonly type: "integer";
    readonly minimum: number;
    readonly maximum: number;
} | {
    readonly type: "array";
    readonly items?: {
        readonly type: "string";
    };
});
export interface AgentTool {
    readonly name: string;
    readonly group: "control" | "query";
    readonly description: string;
    readonly readOnly: boolean;
    readonly inputSchema: {
        readonly type: "object";
        readonly properties: Readonly<Record<string, ArgumentSchema>>;
        readonly required?: string[];
        readonly additionalProperties: false;
    };
    run(index: ArchIndex, args: unknown, options?: CallOptions): Promise<string>;
}
export declare const AGENT_TOOLS: readonly AgentTool[];
export {};
