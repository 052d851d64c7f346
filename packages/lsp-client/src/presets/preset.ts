import type * as lsp from "vscode-languageserver-protocol";
import type { Environment, FileChange } from "../options.js";
import type { DocumentSymbol } from "../results.js";
import type { LoadSignal } from "../server/loading.js";

/** What is known of one server program. A preset with only a name drives any server that follows the protocol. */
export interface Preset {
  /** The name of its executable. */
  readonly name: string;
  readonly args?: readonly string[];
  readonly env?: Environment;
  readonly initializationOptions?: object;
  readonly settings?: object;
  /** Why an installed copy will not do, judged without running it. */
  readonly objection?: (executable: string, env: Environment) => string | undefined;
  /** Adapts the launch to the project. */
  readonly prepare?: (launch: Launch, limits: RunLimits) => Launch | Promise<Launch>;
  /** Default: its progress reports, and then a moment of silence. */
  readonly loadSignal?: LoadSignal;
  /** Names of files, beside the root markers, that define the project. A change to one restarts the server. */
  readonly projectFiles?: RegExp;
  /** The changes to source files that it takes in later, with no sign of when. */
  readonly restartsOn?: (change: FileChange) => boolean;
  /** Why a search from this file may miss the uses in files that are not open. */
  readonly blindSpot?: (path: string, root: string) => string | undefined;
  /** It applies a watched-file event before the next request. Other servers are also shown each edited file. */
  readonly seesEditsAtOnce?: boolean;
  /** A search for references cancels the one before it. */
  readonly oneSearchAtATime?: boolean;
  /** Requests that it answers without saying so. */
  readonly unadvertised?: readonly string[];
  /** The errors with which it answers a search at a place that it cannot resolve. They are no fault of the server. */
  readonly meansUnknown?: RegExp;
  readonly shortVersion?: (given: string) => string;
  /** Takes out of a file's symbols what the file does not define. */
  readonly tidySymbols?: (symbols: readonly DocumentSymbol[]) => DocumentSymbol[];
  /** A surer way to a file's diagnostics than the standard ones. */
  readonly diagnostics?: (uri: string, send: Send) => Promise<lsp.Diagnostic[]>;
}

/** Everything needed to start one process. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Environment;
  readonly root: string;
  /** An empty folder for whatever the server writes, removed when it ends. */
  readonly scratch: string;
  readonly initializationOptions: unknown;
  readonly settings: unknown;
  /** Why searches in this project may miss uses, and how to mend that. */
  readonly doubt?: string;
  /** The only requests that it answers truly, whatever it advertises. */
  readonly offersOnly?: readonly string[];
}

export interface RunLimits {
  readonly signal: AbortSignal | undefined;
  readonly timeoutMs: number;
}

export type Send = <R>(method: string, params: object) => Promise<R>;

export function addsOrRemoves(change: FileChange): boolean {
  return change.kind !== "changed";
}
