import { sameStamp } from "@arch-index/file-selection";
import type { FileChange } from "@arch-index/lsp-client";
import type { ProjectSnapshot } from "@arch-index/model";

/** Every source and project file that was written in between, even back to the same text: a server may have read it. */
export function writesBetween(earlier: ProjectSnapshot, later: ProjectSnapshot): FileChange[] {
  const changes: FileChange[] = [];
  for (const part of earlier === later ? [] : (["sources", "projectFiles"] as const)) {
    for (const [path, entry] of later[part]) {
      const before = earlier[part].get(path);
      if (!before) changes.push({ path, kind: "created" });
      else if (before.key !== entry.key || !sameStamp(before, entry)) changes.push({ path, kind: "changed" });
    }
    for (const path of earlier[part].keys()) if (!later[part].has(path)) changes.push({ path, kind: "deleted" });
  }
  return changes;
}
