type SkipReason = "too-large" | "binary" | "unreadable" | "unparsable" | "no-adapter" | "symlink";
interface SkippedFile {
    readonly path: string;
    readonly reason: SkipReason;
}
export declare function ensureGitIgnores(root: string): void;
export declare function findRoot({ root, cwd }: {
    readonly root?: string | undefined;
    readonly cwd: string;
}): string;
export interface FileStamp {
    readonly size: number;
    readonly mtimeMs: number;
    readonly ctimeMs: number;
    readonly ino: number;
}
export declare function sameStamp(a: FileStamp, b: FileStamp): boolean;
export declare function isSettled(stamp: FileStamp, readAt: number): boolean;
export interface SelectionRules {
    readonly respectGitignore: boolean;
    readonly include: readonly string[];
    readonly exclude: readonly string[];
    readonly ignoredDirectories: readonly string[];
    readonly maxFiles: number;
    readonly languages: ReadonlyMap<string, string>;
    isProjectFile(name: string): boolean;
}
export interface ScannedFile extends FileStamp {
    readonly path: string;
    readonly language: string;
}
export interface Scan {
    readonly startedAt: number;
    readonly files: ReadonlyMap<string, ScannedFile>;
    readonly projectFiles: ReadonlyMap<string, FileStamp>;
    readonly skipped: readonly SkippedFile[];
    readonly directories: readonly string[];
}
export interface Rejection {
    readonly rule: "outside-root" | "exclude" | "ignored-directory" | "gitignore" | "include" | "extension" | "worktree" | "missing" | "symlink" | "unreadable";
    readonly message: string;
}
export declare class Scanner {
    #private;
    constructor(root: string, rules: SelectionRules);
    scan(signal?: AbortSignal): Promise<Scan>;
    explain(path: string): Rejection | undefined;
}
export {};
