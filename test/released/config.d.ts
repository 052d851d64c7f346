export type Environment = Readonly<Record<string, string | undefined>>;
export declare function userEnvironment(): Environment;
export declare function configJsonSchema(): Record<string, unknown>;
declare const MODES: readonly [
    "off",
    "ast",
    "lsp",
    "hybrid"
];
type Mode = (typeof MODES)[number];
interface Warning {
    readonly code: string;
    readonly message: string;
}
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
export type ServerConfig = Resolved<typeof SERVER>;
declare const SERVER: Section<{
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
}>;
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
export type LayerName = "default" | "user" | "project-opencode" | "project" | "file" | "options" | "flag";
export interface LoadConfigOptions {
    readonly root: string;
    readonly languages: readonly string[];
    readonly file?: string | undefined;
    readonly options?: ConfigInput | undefined;
    readonly mode?: Mode | undefined;
    readonly onBadLayer?: "throw" | "warn" | undefined;
    readonly env?: Environment | undefined;
    readonly earlier?: LoadedConfig | undefined;
}
export interface ConfigFile {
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
export declare function loadConfig(request: LoadConfigOptions): LoadedConfig;
export declare function defaultConfig(): Config;
export declare function modeOf(config: Config, language: string): Mode;
export declare const PROJECT_CONFIG_FILE = ".arch-index.json";
export declare function starterConfigText(): string;
export type Trust = "trusted" | "changed" | "untrusted";
export interface TrustedProject {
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
export {};
