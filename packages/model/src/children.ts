/**
 * Call it on every child process, as soon as it is spawned. One that could not start has no pid, and until its `error`
 * event Node sends its signals to process 0, which is the host's whole group. An `AbortSignal` calls `kill` too.
 */
export function disarmIfUnstarted(child: { readonly pid?: number | undefined; kill(): boolean }): void {
  if (child.pid === undefined) child.kill = () => false;
}
