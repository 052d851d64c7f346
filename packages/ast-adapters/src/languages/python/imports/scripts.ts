import { posix } from "node:path";
import type { ManifestScript, ModuleResolver, ProjectView } from "@arch-index/model";

/** `name = module:object`, as `pyproject.toml`, `setup.cfg` and `setup.py` all write it, with or without quotes. */
const SCRIPT = /(?<![\w.-])([\w.-]+)["']?[ \t]*=[ \t]*["']?([\w.]+)[ \t]*:[ \t]*([\w.]+)/g;
const COMMENT = /(?<!\S)#.*/g;

/** The scripts and plug-ins that the project's manifests declare. */
export function scriptsIn(manifests: ProjectView["projectFiles"], resolver: ModuleResolver): ManifestScript[] {
  return [...manifests].flatMap(([manifest, text]) =>
    Array.from(text.replace(COMMENT, "").matchAll(SCRIPT), ([, name, request = "", object = ""]) => {
      return {
        entry: `${name} in ${posix.basename(manifest)}`,
        module: resolver.resolve(request, manifest),
        members: object.split("."),
      };
    }),
  );
}
