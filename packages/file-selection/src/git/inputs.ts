import { inspectTarget, readBytes } from "../disk.js";
import { type FileStamp, isSettled, sameStamp, stampOf } from "../stamp.js";

/** Given a file's new content, says whether everything concluded from the old content still holds. */
type StillHolds = (content: Buffer | undefined) => boolean;

interface FileSnapshot {
  /** Absent unless there is a regular file. */
  readonly stamp: FileStamp | undefined;
  readonly settled: boolean;
  readonly content: Buffer | undefined;
}

/** The files that decide what git ignores, including those that were looked for and not found. */
export class Inputs {
  readonly #snapshots = new Map<string, FileSnapshot>();
  readonly #watches: { location: string; snapshot: FileSnapshot; stillHolds: StillHolds }[] = [];

  /** The content of a regular file. Any change to it counts. */
  read(location: string): Buffer | undefined {
    const known = this.#snapshots.get(location);
    if (known) return known.content;
    const snapshot = takeSnapshot(location);
    const { content } = snapshot;
    this.#snapshots.set(location, snapshot);
    this.#watches.push({
      location,
      snapshot,
      stillHolds: (now) => (now && content ? now.equals(content) : now === content),
    });
    return content;
  }

  /** Like `read`, for a file that is often rewritten without consequence. */
  watch(location: string, stillHolds: StillHolds): Buffer | undefined {
    const snapshot = takeSnapshot(location);
    this.#watches.push({ location, snapshot, stillHolds });
    return snapshot.content;
  }

  /** Whether what git ignores may have changed. After `true`, discard this object and all that was derived from it. */
  changed(): boolean {
    for (const watch of this.#watches) {
      const snapshot = takeSnapshot(watch.location, watch.snapshot);
      if (snapshot === watch.snapshot) continue;
      if (!watch.stillHolds(snapshot.content)) return true;
      watch.snapshot = snapshot;
    }
    return false;
  }
}

function takeSnapshot(location: string, previous?: FileSnapshot): FileSnapshot {
  const readAt = Date.now();
  const stats = inspectTarget(location);
  if (!stats?.isFile()) {
    return previous && !previous.stamp ? previous : { stamp: undefined, settled: true, content: undefined };
  }
  if (previous?.stamp && previous.settled && sameStamp(previous.stamp, stats)) return previous;
  const content = readBytes(location);
  return { stamp: stampOf(stats), settled: content !== undefined && isSettled(stats, readAt), content };
}
