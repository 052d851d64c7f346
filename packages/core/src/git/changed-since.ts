import { execFile } from "node:child_process";
import { userEnvironment } from "@arch-index/config";
import { ArchIndexError, compareText, printable, systemCodeOf } from "@arch-index/model";
import { disarmIfUnstarted } from "@arch-index/processes";

interface GitChanges {
  readonly commit: string;
  readonly paths: readonly string[];
}

/** The files under `root` that differ between a revision and the disk, untracked and deleted ones included. */
export async function changedSince(root: string, revision: string, signal?: AbortSignal): Promise<GitChanges> {
  const bad = (why: string): ArchIndexError =>
    new ArchIndexError("bad-argument", `"${printable(String(revision))}" ${why}`);
  if (typeof revision !== "string" || !/^[^-\0][^\0]*$/.test(revision)) throw bad("is not a revision");
  await git(root, ["rev-parse", "--git-dir"], signal);
  // Only the hash that git gives for it goes any further.
  const commit = await git(
    root,
    ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`],
    signal,
  ).catch(() => "");
  signal?.throwIfAborted();
  if (!/^[0-9a-f]{40,64}\n$/.test(commit)) throw bad("names no commit; give one such as HEAD, main or HEAD~3");
  const lists = await Promise.all([
    git(
      root,
      ["diff", "--name-only", "-z", "--no-renames", "--no-ext-diff", "--relative", commit.trim(), "--"],
      signal,
    ),
    git(root, ["ls-files", "-z", "--others", "--exclude-standard"], signal),
  ]);
  return { commit: commit.trim(), paths: [...new Set(lists.join("").split("\0").slice(0, -1))].sort(compareText) };
}

/** A file's text in a commit, or `""` if it was not there. */
export async function textAt(root: string, commit: string, path: string, signal?: AbortSignal): Promise<string> {
  const text = await git(root, ["cat-file", "blob", `${commit}:./${path}`], signal).catch(() => "");
  signal?.throwIfAborted();
  return text;
}

function git(cwd: string, args: readonly string[], signal: AbortSignal | undefined): Promise<string> {
  // Reading must not start a monitor, rewrite git's index, or fetch what a partial clone lacks.
  const env = { ...userEnvironment(), GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1" };
  const options = { cwd, env, signal, maxBuffer: 2 ** 28, windowsHide: true };
  return new Promise((resolve, reject) => {
    const child = execFile("git", ["-c", "core.fsmonitor=false", ...args], options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const cause = systemCodeOf(error) === "ENOENT" ? "git is not installed" : stderr.split("\n")[0] || error.message;
      reject(
        signal?.aborted ? signal.reason : new ArchIndexError("environment", `cannot compare with a revision: ${cause}`),
      );
    });
    disarmIfUnstarted(child);
  });
}
