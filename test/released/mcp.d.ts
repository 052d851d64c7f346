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
type ConfigInput = Input<typeof SCHEMA> & {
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
interface OpenOptions {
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
interface Progress {
    readonly phase: "parse" | "confirm";
    readonly done: number;
    readonly total: number;
}
export interface ServeOptions {
    readonly project?: Pick<OpenOptions, "root" | "configFile" | "mode" | "trusted">;
    readonly http?: HttpOptions;
    readonly quiet?: boolean;
}
export interface HttpOptions {
    readonly host?: string;
    readonly port?: number;
}
export declare function serve({ project, http, quiet }?: ServeOptions): Promise<void>;
export {};
