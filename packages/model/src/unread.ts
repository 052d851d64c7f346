import type { ProjectSnapshot } from "./snapshot.js";
import { plural, printable } from "./text.js";
import type { UnreadSources } from "./text-files.js";

const SUMMARIZED_EXTENSIONS = 3;

/** `549 files (.kt 547, .sql 2)`. Extensions after the first `shown` are left to an ellipsis. */
export function describeUnread(unread: readonly UnreadSources[], shown = unread.length): string {
  const total = unread.reduce((sum, { files }) => sum + files, 0);
  const parts = unread.slice(0, shown).map(({ extension, files }) => `${printable(extension)} ${files}`);
  return `${plural(total, "file")} (${[...parts, ...(unread.length > shown ? ["…"] : [])].join(", ")})`;
}

/** They are paths and not files, since git's sparse index names a whole folder at once. */
export function describeSparse(paths: number): string {
  return `${plural(paths, "path")} outside the sparse checkout`;
}

/** What a one-line summary of a build says about the sources that it lacks. */
export function summarizeGaps({ unread, sparse }: Pick<ProjectSnapshot, "unread" | "sparse">): string[] {
  return [
    ...(unread.length > 0 ? [`not parsed: ${describeUnread(unread, SUMMARIZED_EXTENSIONS)}`] : []),
    ...(sparse > 0 ? [describeSparse(sparse)] : []),
  ];
}
