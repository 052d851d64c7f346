export interface ServerSettings {
    readonly command?: string;
    readonly args?: readonly string[];
    readonly env?: Readonly<Record<string, string>>;
    readonly initialization_options?: unknown;
    readonly settings?: unknown;
    readonly extensions?: readonly string[];
    readonly root_markers?: readonly string[];
    readonly language_id?: string;
    readonly disabled?: boolean;
}
type GivenSettings = {
    readonly [Key in keyof ServerSettings]?: ServerSettings[Key] | null;
};
export interface PoolOptions {
    readonly root: string;
    readonly servers?: Readonly<Record<string, GivenSettings>>;
    readonly requestTimeoutMs?: number;
    readonly loadTimeoutMs?: number;
    readonly idleTimeoutMs?: number;
    readonly maxServers?: number;
    readonly failureThreshold?: number;
    readonly cooldownMs?: number;
    readonly env?: Environment;
    readonly onProblem?: (problem: ServerProblem) => void;
}
type Environment = Readonly<Record<string, string | undefined>>;
export interface RequestOptions {
    readonly signal?: AbortSignal;
}
export interface FileChange {
    readonly path: string;
    readonly kind: "created" | "changed" | "deleted";
}
export interface ServerProblem {
    readonly code: "server-missing" | "server-failed" | "server-slow" | "server-limited";
    readonly language: string;
    readonly message: string;
}
export interface ServerState {
    readonly languages: readonly string[];
    readonly root: string;
    readonly status: "stopped" | "starting" | "loading" | "ready" | "missing" | "failed" | "suspended";
    readonly server: string | undefined;
    readonly pid: number | undefined;
    readonly failures: number;
    readonly problem: string | undefined;
}
export interface DiscoveryOptions extends Pick<PoolOptions, "root" | "servers" | "env" | "requestTimeoutMs">, RequestOptions {
    readonly run: boolean;
    readonly languages?: readonly string[];
}
export interface ServerReport {
    readonly language: string;
    readonly status: "works" | "found" | "broken" | "missing" | "disabled";
    readonly server?: string;
    readonly executable?: string;
    readonly version?: string;
    readonly problem?: string;
    readonly passedOver: readonly string[];
}
export declare function discoverServers(options: DiscoveryOptions): Promise<ServerReport[]>;
export interface Position {
    readonly line: number;
    readonly column: number;
}
export interface Location extends Position {
    readonly path: string;
    readonly endLine: number;
    readonly endColumn: number;
}
export interface References {
    readonly uses: readonly Location[];
    readonly doubt: string | undefined;
}
export interface SymbolLocation {
    readonly name: string;
    readonly kind: string;
    readonly detail: string;
    readonly location: Location;
}
export interface DocumentSymbol extends SymbolLocation {
    readonly namePosition: Position;
    readonly children: readonly DocumentSymbol[];
}
export interface Call {
    readonly symbol: SymbolLocation;
    readonly sites: readonly Location[];
}
export interface Diagnostic {
    readonly location: Location;
    readonly severity: "error" | "warning" | "information" | "hint";
    readonly message: string;
    readonly code: string | undefined;
}
export interface OpenDocument {
    symbols(options?: RequestOptions): Promise<DocumentSymbol[]>;
    references(position: Position, options?: ReferenceOptions): Promise<References>;
    definition(position: Position, options?: RequestOptions): Promise<Location[]>;
    implementation(position: Position, options?: RequestOptions): Promise<Location[]>;
    hover(position: Position, options?: RequestOptions): Promise<string | undefined>;
    incomingCalls(position: Position, options?: RequestOptions): Promise<Call[]>;
    outgoingCalls(position: Position, options?: RequestOptions): Promise<Call[]>;
    diagnostics(options?: RequestOptions): Promise<Diagnostic[]>;
}
export interface ReferenceOptions extends RequestOptions {
    readonly withDeclarations?: boolean;
}
export interface Session {
    readonly root: string;
    withDocument<T>(path: string, text: string, work: (document: OpenDocument) => Promise<T>, options?: DocumentOptions): Promise<T>;
    whenLoaded(options?: RequestOptions): Promise<void>;
    needsCompanions(paths: readonly string[], options?: RequestOptions): Promise<boolean>;
    workspaceSymbols(query: string, options?: RequestOptions): Promise<SymbolLocation[]>;
}
export interface DocumentOptions {
    readonly companions?: readonly string[];
}
export declare class ServerPool {
    #private;
    constructor(options: PoolOptions);
    languageOf(path: string): string | undefined;
    session(languageName: string, path: string): Session;
    filesChanged(changes: readonly FileChange[]): void;
    states(): ServerState[];
    close(): Promise<void>;
}
export type ServerErrorReason = "missing" | "crashed" | "timeout" | "babbled" | "refused" | "suspended" | "loading" | "unsupported" | "outdated" | "closed";
export declare class ServerError extends Error {
    readonly name = "ServerError";
    readonly reason: ServerErrorReason;
    constructor(reason: ServerErrorReason, message: string);
}
export {};
