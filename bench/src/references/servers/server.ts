import type { MessageConnection } from "vscode-jsonrpc/node";

/** The start of a name. As in our symbols, the line is 1-based and the column 0-based. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** Starts a language server. */
export interface Launcher {
  /** Its name and version. Stored answers are kept under it. */
  identify(): string;
  /** `root` is a disposable copy of the corpus, to which project files may be added. */
  prepare(root: string, paths: readonly string[]): Launch;
}

/** A language server, set up to judge references. */
export interface Server extends Launcher {
  readonly languages: readonly string[];
  /** Tells the uses in a file from the comments and declarations that the server also reports. */
  useTest(path: string, text: string): (place: Place) => boolean;
  /** Every name in working code has a definition, so where the server finds none, it cannot see the code. */
  readonly resolvesEveryName: boolean;
}

interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  readonly initializationOptions?: object;
  /** The answers to `workspace/configuration`, by section. */
  readonly settings?: Readonly<Record<string, object>>;
  /** Left out for a server that reads files without having them opened. */
  languageId?(path: string): string;
  /** Settles once the whole project is loaded. Before that, servers give short answers without an error. */
  loaded?(connection: MessageConnection): Promise<void>;
}
