declare const SYMBOL_KINDS: readonly [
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
type SymbolKind = (typeof SYMBOL_KINDS)[number];
interface SymbolFact {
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
interface Outline {
    readonly lines: number;
    readonly doc: string;
    readonly partial: boolean;
    readonly generated: boolean;
    readonly symbols: readonly SymbolFact[];
}
interface Usage {
    readonly counts: readonly number[];
    readonly possible: readonly number[];
    readonly ranks: readonly number[];
}
interface IndexedFile {
    readonly path: string;
    readonly language: string;
    readonly outline: Outline;
    readonly usage: Usage;
    readonly version?: string;
    readonly confirmed?: ReadonlyMap<number, ConfirmedUses>;
}
interface SourceLine {
    readonly path: string;
    readonly line: number;
}
interface ConfirmedUses {
    readonly uses: readonly SourceLine[];
    readonly possible: readonly SourceLine[];
}
interface RefCount {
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
interface SymbolInfo {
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
interface FileInfo {
    readonly path: string;
    readonly language: string;
    readonly lines: number;
    readonly doc: string;
    readonly partial: boolean;
}
interface FolderInfo {
    readonly path: string;
    readonly files: number;
    readonly lines: number;
}
type Miss = {
    readonly status: "not-found";
    readonly target: string;
    readonly reason?: string;
    readonly suggestions: readonly string[];
} | {
    readonly status: "ambiguous";
    readonly target: string;
    readonly candidates: readonly SymbolInfo[];
};
interface Use {
    readonly path: string;
    readonly line: number;
    readonly within?: string;
    readonly text: string;
}
interface RefsAnswer {
    readonly status: "found";
    readonly target: string;
    readonly symbols: readonly SymbolInfo[];
    readonly references: readonly Use[];
    readonly possible: readonly Use[];
}
interface ShownSymbol {
    readonly symbol: SymbolInfo;
    readonly source?: readonly string[];
    readonly members?: readonly SymbolInfo[];
}
type ShowAnswer = {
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
interface MapAnswer {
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
interface AffectedFile {
    readonly path: string;
    readonly distance: number;
    readonly through: "references" | "imports" | "possible-uses";
    readonly symbols: readonly string[];
    readonly isTest: boolean;
}
interface ImpactAnswer {
    readonly files: readonly AffectedFile[];
    readonly deleted: readonly string[];
    readonly unindexed: readonly string[];
    readonly misses: readonly Miss[];
}
interface DepsAnswer extends Dependencies {
    readonly status: "found";
    readonly path: string;
    readonly files: readonly {
        readonly from: string;
        readonly to: string;
    }[];
}
declare const MODES: readonly [
    "off",
    "ast",
    "lsp",
    "hybrid"
];
type Mode = (typeof MODES)[number];
type SkipReason = "too-large" | "binary" | "unreadable" | "unparsable" | "no-adapter" | "symlink";
interface SkippedFile {
    readonly path: string;
    readonly reason: SkipReason;
}
type CutNote = (count: number) => string;
export declare function fitText(lines: readonly string[], budget: number | undefined, note?: CutNote): string;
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
export declare const MAP_COST: {
    readonly folder: (folder: FolderInfo) => number;
    readonly file: (file: FileInfo) => number;
    readonly symbol: (symbol: SymbolInfo) => number;
    readonly misses: (misses: readonly Miss[]) => number;
    readonly omission: (omitted: MapAnswer["omitted"]) => number;
};
export declare function formatMap({ budget, folders, files, omitted, misses }: MapAnswer): string;
export declare function formatMisses(misses: readonly Miss[], budget?: number): string;
export declare function formatRefs(answer: RefsAnswer | Miss, budget?: number): string;
export declare function formatShow(answer: ShowAnswer | Miss, budget?: number): string;
interface Leader {
    readonly name: string;
    readonly rank: number;
}
interface FileBlock {
    readonly path: string;
    readonly language: string;
    readonly version: string | undefined;
    readonly lines: number;
    readonly bytes: Uint8Array;
    readonly lineCount: number;
    readonly leaders: readonly Leader[];
}
interface KeptBlocks {
    readonly start: number;
    readonly blocks: readonly (readonly [
        block: Omit<FileBlock, "bytes">,
        size: number
    ])[];
}
export declare const INDEX_FORMAT = 1;
export interface IndexContent {
    readonly fingerprint: string;
    readonly modes: ReadonlyMap<string, Mode>;
    readonly files: readonly IndexedFile[];
    readonly skipped: readonly SkippedFile[];
    readonly dependencies: Dependencies;
}
export declare class IndexRenderer {
    #private;
    constructor(earlier?: {
        kept: KeptBlocks;
        index: Uint8Array;
    });
    keep(): {
        kept: KeptBlocks;
        chunks: readonly Uint8Array[];
    } | undefined;
    render(content: IndexContent, signal?: AbortSignal): Promise<Uint8Array[]>;
}
export {};
