export interface Position {
  /** 1-based. */
  readonly line: number;
  /** 0-based, in UTF-16 code units: an index into the line as a JavaScript string. */
  readonly column: number;
}

/** A stretch of a file, which ends before `endColumn`. */
export interface Location extends Position {
  /** Absolute. It may lie outside the root, in a library. */
  readonly path: string;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface References {
  /** Sorted, each once, and without declarations unless they were asked for. */
  readonly uses: readonly Location[];
  /** Why uses may be missing. While it is set, `uses` is a lower bound and not a count. */
  readonly doubt: string | undefined;
}

export interface SymbolLocation {
  readonly name: string;
  /** The protocol's kind in lower case with hyphens: `class`, `method`, `enum-member`, ... */
  readonly kind: string;
  /** A signature or the name of the owner, as the server likes, or `""`. */
  readonly detail: string;
  readonly location: Location;
}

/** A symbol of one file. Its `location` spans the whole definition. */
export interface DocumentSymbol extends SymbolLocation {
  /** The position of the symbol's name, which is where requests about it should point. */
  readonly namePosition: Position;
  /** In source order. Many servers list a function's locals here. */
  readonly children: readonly DocumentSymbol[];
}

export interface Call {
  /** The caller of an incoming call, or the target of an outgoing one. */
  readonly symbol: SymbolLocation;
  readonly sites: readonly Location[];
}

export interface Diagnostic {
  readonly location: Location;
  readonly severity: "error" | "warning" | "information" | "hint";
  readonly message: string;
  readonly code: string | undefined;
}
