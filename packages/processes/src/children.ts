import type { ChildProcess } from "node:child_process";

/** With these variables, `process.execPath` runs a script even if it is a compiled Bun program or Electron. */
export const RUN_AS_NODE = { BUN_BE_BUN: "1", ELECTRON_RUN_AS_NODE: "1" };

/**
 * Call this on every child as soon as it is spawned. A child that could not start has no pid, and until its `error`
 * event Node sends its signals to process 0, which is the host's whole group. An `AbortSignal` calls `kill` too.
 */
export function disarmIfUnstarted(child: ChildProcess): void {
  if (child.pid === undefined) child.kill = () => false;
}

/** Sets whether a child and its pipes keep this process from exiting. */
export function keepHostAlive(child: ChildProcess, keep: boolean): void {
  const handles = [child, child.stdin, child.stdout, child.stderr] as ({ ref?(): void; unref?(): void } | null)[];
  for (const handle of handles) handle?.[keep ? "ref" : "unref"]?.();
}
