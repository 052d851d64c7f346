export type Ref = number;
export declare const UNKNOWN: Ref;
export declare const EXTERNAL: Ref;
export declare const UNRESOLVED: Ref;
export type Scope = number;
export declare const FILE_SCOPE: Scope;
export declare const GLOBAL_SCOPE: Scope;
export type Spaces = number;
export declare const ALL_SPACES: Spaces;
export declare const COMPUTED_PART = "\0";
export declare const FUNCTION_WRAPPER = "function";
export declare const CONSTRUCTOR = "()";
export type Term = readonly [
    op: "symbol",
    position: number
] | readonly [
    op: "file"
] | readonly [
    op: "module",
    request: string
] | readonly [
    op: "global",
    name: string,
    spaces: Spaces
] | readonly [
    op: "global",
    name: string,
    spaces: Spaces,
    key: string
] | readonly [
    op: "parts",
    key: string,
    spaces: Spaces
] | readonly [
    op: "member",
    owner: Ref,
    name: string,
    spaces: Spaces,
    args?: readonly Ref[]
] | readonly [
    op: "call",
    callee: Ref
] | readonly [
    op: "instance",
    type: Ref
] | readonly [
    op: "super",
    type: Ref
] | readonly [
    op: "wrap",
    tag: string,
    content: Ref
] | readonly [
    op: "unwrap",
    tag: string,
    wrapper: Ref
] | readonly [
    op: "when",
    tag: string,
    subject: Ref,
    value: Ref
] | readonly [
    op: "either",
    left: Ref,
    right: Ref
] | readonly [
    op: "first",
    preferred: Ref,
    fallback: Ref
];
export declare const REACH: {
    readonly name: 1;
    readonly member: 2;
    readonly foreign: 4;
};
export interface Meaning {
    readonly spaces?: Spaces;
    readonly reach?: number;
    readonly is?: Ref;
    readonly returns?: Ref;
    readonly bases?: readonly Ref[];
    readonly parameters?: readonly Parameter[];
    readonly standsFor?: Spaces;
}
export interface Parameter {
    readonly type: Ref;
    readonly converts?: readonly string[];
    readonly form?: "any" | "variable" | "rest";
}
export declare const DEFAULT_REACH: number;
export declare const BOUND: {
    readonly unstarred: 1;
    readonly static: 2;
    readonly instance: 4;
};
export type Binding = readonly [
    scope: Scope,
    name: string,
    value: Ref,
    restrictions: number
];
export type Star = readonly [
    scope: Scope,
    source: Ref,
    hidesEarlier: boolean,
    privacy: number
];
export declare const STAR: {
    readonly unstarred: 1;
    readonly inside: 2;
};
export interface Extension {
    readonly target: Ref;
    readonly members: readonly (readonly [
        name: string,
        value: Ref,
        restrictions: number
    ])[];
    readonly bases: readonly Ref[];
}
export interface Surface {
    readonly terms: readonly Term[];
    readonly meanings: readonly Meaning[];
    readonly bindings: readonly Binding[];
    readonly stars: readonly Star[];
    readonly extensions: readonly Extension[];
}
export interface Links {
    readonly surface: Surface;
    readonly terms: readonly Term[];
    readonly uses: readonly number[];
    readonly imports: readonly Ref[];
    readonly openTypes: boolean;
}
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
export declare const NO_PARENT = -1;
export interface SymbolFact {
    readonly name: string;
    readonly qualifiedName: string;
    readonly kind: SymbolKind;
    readonly startLine: number;
    readonly endLine: number;
    readonly nameLine: number;
    readonly nameColumn: number;
    readonly signature: string;
    readonly doc: string;
    readonly exported: boolean;
    readonly parent: number;
}
export interface Outline {
    readonly lines: number;
    readonly doc: string;
    readonly partial: boolean;
    readonly generated: boolean;
    readonly symbols: readonly SymbolFact[];
}
export interface FileFacts {
    readonly outline: Outline;
    readonly links?: Links;
}
export interface Usage {
    readonly counts: readonly number[];
    readonly possible: readonly number[];
    readonly ranks: readonly number[];
}
export interface IndexedFile {
    readonly path: string;
    readonly language: string;
    readonly outline: Outline;
    readonly usage: Usage;
    readonly version?: string;
    readonly confirmed?: ReadonlyMap<number, ConfirmedUses>;
}
export interface SourceLine {
    readonly path: string;
    readonly line: number;
}
export interface ConfirmedUses {
    readonly uses: readonly SourceLine[];
    readonly possible: readonly SourceLine[];
}
export interface RefCount {
    readonly count: number;
    readonly possible: number;
    readonly source: "static" | "lsp";
}
export declare function refCountOf(file: IndexedFile, position: number): RefCount;
export interface FolderDependency {
    readonly from: string;
    readonly to: string;
    readonly imports: number;
}
export interface Dependencies {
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
export declare const BYTES_PER_TOKEN = 4;
type WideEncoding = "utf-16le" | "utf-16be";
export declare function wideEncodingOf(bytes: Uint8Array): WideEncoding | undefined;
export declare function decodeText(bytes: Uint8Array): string;
export interface Held<Value> {
    deref(): Value | undefined;
}
export declare function hold<Value extends object>(value: Value, files: number): Held<Value>;
export declare const MODES: readonly [
    "off",
    "ast",
    "lsp",
    "hybrid"
];
export type Mode = (typeof MODES)[number];
export interface ProjectView {
    readonly rootName: string;
    readonly sources: ReadonlyMap<string, readonly string[]>;
    readonly projectFiles: ReadonlyMap<string, string>;
}
export interface ProjectModule {
    readonly paths: readonly string[];
    readonly members?: readonly string[];
}
export type ModuleAnswer = ProjectModule | "external" | "unresolved";
export interface ModuleResolver {
    resolve(request: string, from: string): ModuleAnswer;
    submodule?(path: string, name: string): ProjectModule | undefined;
    couldSee?(from: string, deleted: string): boolean;
}
export declare function isNamedAsTest(path: string): boolean;
export declare function isTestPath(path: string): boolean;
export declare function isAuxiliaryPath(path: string): boolean;
export declare function folderOf(path: string): string;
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
export declare function isSystemError(error: unknown): boolean;
export declare function systemCodeOf(error: unknown): string | undefined;
interface ServerPreset {
    readonly confirmsCounts: boolean;
    readonly alsoReads?: string;
}
declare const PRESETS: {
    readonly python: {
        readonly confirmsCounts: true;
    };
    readonly typescript: {
        readonly confirmsCounts: true;
        readonly alsoReads: "javascript";
    };
    readonly javascript: {
        readonly confirmsCounts: true;
        readonly alsoReads: "typescript";
    };
    readonly c: {
        readonly confirmsCounts: true;
        readonly alsoReads: "cpp";
    };
    readonly cpp: {
        readonly confirmsCounts: true;
        readonly alsoReads: "c";
    };
    readonly rust: {
        readonly confirmsCounts: true;
    };
    readonly go: {
        readonly confirmsCounts: true;
    };
    readonly java: {
        readonly confirmsCounts: false;
    };
    readonly ruby: {
        readonly confirmsCounts: false;
    };
    readonly php: {
        readonly confirmsCounts: false;
    };
    readonly csharp: {
        readonly confirmsCounts: false;
    };
    readonly vue: {
        readonly confirmsCounts: false;
    };
    readonly svelte: {
        readonly confirmsCounts: false;
    };
};
export type PresetLanguage = keyof typeof PRESETS;
export declare const SERVER_PRESETS: ReadonlyMap<string, ServerPreset>;
export declare function compareText(a: string, b: string): number;
export declare function truncate(text: string, limit: number): string;
export declare function printable(text: string): string;
export declare function printableSource(line: string): string;
export declare function plural(count: number, noun: string, nouns?: string): string;
export declare class TimeSlice {
    #private;
    constructor(signal?: AbortSignal);
    get isOver(): boolean;
    next(): Promise<void>;
}
export {};
