import type { LoadedConfig } from "@arch-index/config";
import type { Finding } from "@arch-index/model";
import type { CallOptions, OpenOptions } from "./api.js";
import { loadProjectConfig } from "./engine/settings.js";
import { resolveRoot } from "./resolve-root.js";

/** The configuration that `openIndex` would use, with the layer that gave each value. */
export function inspectConfig(options: OpenOptions = {}): LoadedConfig & { readonly root: string } {
  const root = resolveRoot(options);
  return { ...loadProjectConfig(root, options), root };
}

/** Tries the configuration, a refresh, the parsers and, in a trusted project, the language servers. Writes nothing. */
export async function diagnose(options: OpenOptions & CallOptions = {}): Promise<Finding[]> {
  const root = resolveRoot(options);
  return (await import("./doctor.js")).examine(root, options);
}
