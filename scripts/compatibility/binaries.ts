import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Binaries } from "./observe.js";

/** Builds a checkout's programs with its own build scripts, in temporary folders. */
export async function buildBinaries(checkout: string): Promise<{ binaries: Binaries; remove(): void }> {
  const script = pathToFileURL(join(checkout, "scripts/build/test-build.mjs")).href;
  const { buildForTests }: typeof import("../build/test-build.mjs") = await import(script);
  const cli = await buildForTests(join(checkout, "apps/cli"));
  const mcp = await buildForTests(join(checkout, "apps/mcp"));
  return {
    binaries: { "arch-index": join(cli.dist, "index.js"), "arch-index-mcp": join(mcp.dist, "bin.js") },
    remove() {
      for (const build of [cli, mcp]) build.remove();
    },
  };
}
