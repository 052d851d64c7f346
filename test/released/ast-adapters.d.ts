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
interface FileFacts {
    readonly outline: Outline;
    readonly links?: Links;
}
interface ProjectView {
    readonly rootName: string;
    readonly sources: ReadonlyMap<string, readonly string[]>;
    readonly projectFiles: ReadonlyMap<string, string>;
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
export interface ExtractionRequest {
    readonly language: string;
    readonly extension: string;
    readonly text: string;
    readonly skipParsers?: number;
    readonly native?: boolean;
}
export interface Extraction {
    readonly facts: FileFacts | undefined;
    readonly isFallback: boolean;
    readonly fault: string | undefined;
    readonly nativeProblem?: string | undefined;
    readonly primaryMs: number;
    readonly fallbackMs: number;
}
export declare function extractFacts(request: ExtractionRequest): Promise<Extraction>;
export declare class Source {
    #private;
    readonly text: string;
    readonly extension: string;
    constructor(text: string, extension: string);
    get lineCount(): number;
    lineAt(offset: number): number;
    columnAt(offset: number): number;
    slice(span: Span): string;
}
interface Span {
    readonly start: number;
    readonly end: number;
}
type Extractor = (source: Source) => FileFacts | undefined | Promise<FileFacts | undefined>;
export interface Language {
    readonly id: string;
    readonly extensions: readonly string[];
    readonly namedByFile?: boolean;
    readonly typesFollowImports?: boolean;
    readonly implementsImplicitly?: boolean;
    readonly isUnconfirmable?: (symbol: SymbolFact) => boolean;
    readonly parsers: readonly (() => Promise<{
        extract: Extractor;
    }>)[];
    readonly imports?: ImportRules;
}
export interface ImportRules {
    readonly family: string;
    isProjectFile(name: string): boolean;
    createResolver(project: ProjectView): ModuleResolver;
}
export interface Definition {
    readonly name: string;
    readonly nameStart: number;
    readonly kind: SymbolKind;
    readonly span: Span;
    readonly detail?: string | undefined;
    readonly tags?: readonly string[] | undefined;
    readonly doc?: string | undefined;
    readonly exported: boolean;
    readonly parent?: number | undefined;
    readonly owner?: string | undefined;
    readonly isRooted?: boolean | undefined;
}
export declare class OutlineBuilder {
    #private;
    readonly symbols: SymbolFact[];
    constructor(source: Source, separator: string);
    add(definition: Definition): number;
    finish(file: {
        doc?: string | undefined;
        partial: boolean;
    }): Outline;
}
export declare const LANGUAGES: readonly Language[];
export declare function languageNamed(id: string): Language | undefined;
export declare function extensionOf(language: Language, path: string): string;
export {};
