import { type ChildProcess, spawn } from "node:child_process";
import { disarmIfUnstarted } from "@arch-index/model";

/**
 * Ends `child` if this process dies first, since a parser that is stuck never sees its input close. A shell that waits
 * on a pipe costs far less than a thread in the child would. Windows ends children with their parent by itself.
 * Settles once the guard has gone, which it does with the child.
 */
export function guard(child: ChildProcess): Promise<unknown> {
  if (process.platform === "win32" || child.pid === undefined) return Promise.resolve();
  const script = `trap '' INT; read _ || kill -9 ${child.pid}`;
  const shell = spawn("/bin/sh", ["-c", script], { stdio: ["pipe", "ignore", "ignore"], cwd: "/", env: {} });
  disarmIfUnstarted(shell);
  for (const handle of [shell, shell.stdin] as ({ unref?(): void } | undefined)[]) handle?.unref?.();
  child.once("exit", () => {
    shell.ref();
    shell.kill("SIGKILL");
  });
  // Where there is no shell, parsing matters more than the guard.
  return new Promise((resolve) => shell.on("error", resolve).on("close", resolve));
}
