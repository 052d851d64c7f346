/**
 * Finds, starts, supervises and queries language servers. Every answer comes from a server that has finished loading
 * and has seen every reported edit. Paths are absolute, lines are 1-based and columns are 0-based UTF-16 code units.
 */
export { type DiscoveryOptions, discoverServers, type ServerReport } from "./discover-servers.js";
export type { OpenDocument, ReferenceOptions } from "./open-document.js";
export type { FileChange, PoolOptions, RequestOptions, ServerProblem, ServerSettings, ServerState } from "./options.js";
export { ServerPool } from "./pool/server-pool.js";
export type { Call, Diagnostic, DocumentSymbol, Location, Position, References, SymbolLocation } from "./results.js";
export { ServerError, type ServerErrorReason } from "./server-error.js";
export type { DocumentOptions, Session } from "./session.js";
