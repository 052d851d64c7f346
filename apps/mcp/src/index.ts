/** The arch-index MCP server: core's agent tools and the index file, over stdio or Streamable HTTP. */
export type { HttpOptions } from "./http/serve-http.js";
export { type ServeOptions, serve } from "./serve.js";
