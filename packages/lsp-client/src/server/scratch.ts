import { lstatSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isAlive } from "@arch-index/processes";

const NAME = /^arch-index-server-(\d+)-\w{6}$/;
/** A host in another container may share the temporary folder, and look dead from here. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

/** Creates a folder for one server's own files, which its guard removes. It also clears what killed guards left. */
export function createScratch(): string {
  attempt(() => {
    for (const name of readdirSync(tmpdir())) attempt(() => removeIfAbandoned(name));
  });
  return mkdtempSync(join(tmpdir(), `arch-index-server-${process.pid}-`));
}

function removeIfAbandoned(name: string): void {
  const host = NAME.exec(name)?.[1];
  if (!host || isAlive(Number(host))) return;
  const path = join(tmpdir(), name);
  const { uid, mtimeMs } = lstatSync(path);
  const isOwn = uid === (process.getuid?.() ?? uid);
  if (isOwn && Date.now() - mtimeMs > ABANDONED_MS) rmSync(path, { recursive: true, force: true });
}

function attempt(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // A server starts even where nothing can be tidied.
  }
}
