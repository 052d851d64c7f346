/** Why a file that looks like source code is not in the index. */
export type SkipReason = "too-large" | "binary" | "unreadable" | "unparsable" | "no-adapter" | "symlink";

export interface SkippedFile {
  /** Relative to the root, with `/`. */
  readonly path: string;
  readonly reason: SkipReason;
}

/** Something went less well than it should, and the work went on. */
export interface Warning {
  /** Stable, for programs: `unknown-config-key`, `skipped-files`, ... */
  readonly code: string;
  /** One line that names the cause and, where there is one, the fix. */
  readonly message: string;
}

export type ErrorCode = "bad-config" | "bad-root" | "bad-argument" | "too-many-files" | "environment" | "closed";

/** A fault in the input or the environment, which the user can mend. Any other error is a bug. */
export class ArchIndexError extends Error {
  override readonly name = "ArchIndexError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** Each package bundles its own copy of this class, and an error from any of them counts. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "ArchIndexError";
  }
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether the operating system refused something, as with a full disk. */
export function isSystemError(error: unknown): boolean {
  return /^E[A-Z]+$/.test(systemCodeOf(error) ?? "");
}

/** The code of a failed system call, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
