/** Has language servers confirm reference counts, supply symbols and answer single requests, for any `Host`. */
export { examineServers } from "./examine.js";
export type { CacheFile, Host, ResolvedProject, ServerSettings } from "./host.js";
export { type ConfirmationRequest, LanguageServers } from "./language-servers.js";
