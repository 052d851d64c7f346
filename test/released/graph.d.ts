type Ref = number;
type Scope = number;
type Spaces = number;
type Term = readonly [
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
interface Meaning {
    readonly spaces?: Spaces;
    readonly reach?: number;
    readonly is?: Ref;
    readonly returns?: Ref;
    readonly bases?: readonly Ref[];
    readonly parameters?: readonly Parameter[];
    readonly standsFor?: Spaces;
}
interface Parameter {
    readonly type: Ref;
    readonly converts?: readonly string[];
    readonly form?: "any" | "variable" | "rest";
}
type Binding = readonly [
    scope: Scope,
    name: string,
    value: Ref,
    restrictions: number
];
type Star = readonly [
    scope: Scope,
    source: Ref,
    hidesEarlier: boolean,
    privacy: number
];
interface Extension {
    readonly target: Ref;
    readonly members: readonly (readonly [
        name: string,
        value: Ref,
        restrictions: number
    ])[];
    readonly bases: readonly Ref[];
}
interface Surface {
    readonly terms: readonly Term[];
    readonly meanings: readonly Meaning[];
    readonly bindings: readonly Binding[];
    readonly stars: readonly Star[];
    readonly extensions: readonly Extension[];
}
interface Links {
    readonly surface: Surface;
    readonly terms: readonly Term[];
    readonly uses: readonly number[];
    readonly imports: readonly Ref[];
    readonly openTypes: boolean;
}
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
interface ProjectModule {
    readonly paths: readonly string[];
    readonly members?: readonly string[];
}
type ModuleAnswer = ProjectModule | "external" | "unresolved";
interface ModuleResolver {
    resolve(request: string, from: string): ModuleAnswer;
    submodule?(path: string, name: string): ProjectModule | undefined;
    couldSee?(from: string, deleted: string): boolean;
}
type Edges = ReadonlyMap<string, readonly string[]>;
export declare function summarizeDependencies(imports: Edges): Dependencies;
export declare function findCycles(edges: Edges): Dependencies["cycles"];
export interface GraphFile {
    readonly path: string;
    readonly family: string;
    readonly contentKey: string;
    readonly surfaceKey: string;
    readonly requests: readonly string[];
    readonly globals: readonly string[];
    readonly hasExtensions: boolean;
    outline(): Outline;
    surface(): Surface | undefined;
    body(): Omit<Links, "surface"> | undefined;
}
export interface GraphProject {
    readonly key: string;
    readonly files: ReadonlyMap<string, GraphFile>;
    layoutKey(): string;
    resolverOf(family: string): ModuleResolver | undefined;
}
export interface Resolution {
    readonly family: string;
    readonly isAuxiliary: boolean;
    readonly references: readonly (readonly [
        path: string,
        references: readonly number[]
    ])[];
    readonly possible: readonly PossibleUses[];
    readonly overrides: readonly (readonly [
        position: number,
        overriddenPath: string,
        overriddenPosition: number
    ])[];
    readonly matches: readonly number[];
}
type PossibleUses = readonly [
    name: string,
    match: number,
    lines: readonly number[]
];
export interface Shelf {
    get(key: string): Buffer | undefined;
    require(key: string): Buffer;
    put(key: string, bytes: Buffer): void;
}
export interface SymbolId {
    readonly path: string;
    readonly position: number;
}
export interface Reference {
    readonly path: string;
    readonly line: number;
    readonly target: SymbolId;
}
interface GraphUpdate {
    readonly resolved: number;
    readonly recounted: ReadonlySet<string>;
}
export declare class Graph {
    #private;
    constructor(shelf: Shelf);
    get isSaved(): boolean;
    update(project: GraphProject, signal?: AbortSignal): Promise<GraphUpdate>;
    save(): Set<string>;
    usageOf(path: string): Usage;
    revisionOf(path: string): number | undefined;
    resolutionOf(path: string): Resolution | undefined;
    importsOf(path: string): readonly string[];
    dependencies(): Dependencies;
    referencesTo(path: string): Reference[];
    referencesFrom(path: string): Reference[];
    overriddenBy({ path, position }: SymbolId): SymbolId[];
    possibleUsesOf(target: SymbolId): Reference[];
}
export {};
