import { ArchIndexError } from "@arch-index/core";
import { messageOf } from "@arch-index/core/internal";
import { Project } from "./project.js";
import type { Reporter } from "./reporter.js";

/** The folder's project. Where there can be none, as in the home directory, the plugin says why and does nothing. */
export async function start(cwd: string, options: unknown, reporter: Reporter): Promise<Project | undefined> {
  try {
    return await Project.open(cwd, options, reporter);
  } catch (error) {
    // The rest of that message is advice for the command line.
    const isBadRoot = error instanceof ArchIndexError && error.code === "bad-root";
    const cause = isBadRoot ? `${error.message.split(". ")[0]}. Start OpenCode in a project.` : messageOf(error);
    reporter.warn(`There is no index. ${cause}`);
    return undefined;
  }
}
