import { type ArchIndex, type OpenOptions, openIndex, type Progress } from "@arch-index/core";
import { messageOf } from "@arch-index/core/internal";
import { rootFor } from "./root.js";

/** An open index, and how many calls use it. */
interface Project {
  readonly index: Promise<ArchIndex>;
  calls: number;
}

/** Keeps the current project's index open, and switches to another when the client's roots change. */
export class Projects {
  /** The progress of parsing, while files are being parsed. */
  progress: Progress | undefined;
  readonly warn: (message: string) => void;
  readonly #options: OpenOptions;
  /** The open projects by root: the current one, and former ones until their last call has ended. */
  readonly #open = new Map<string, Project>();
  #root: string | undefined;
  #isClosed = false;

  constructor(options: OpenOptions, warn: ((message: string) => void) | undefined) {
    this.#options = { ...options, onWarning: warn && (({ message }) => warn(message)) };
    this.warn = warn ?? (() => {});
  }

  /** Whether the user named the root, so that the client's roots do not matter. */
  get hasRoot(): boolean {
    return this.#options.root !== undefined;
  }

  /** `offered` holds the URIs of the client's roots. */
  async use<T>(offered: readonly string[], work: (index: ArchIndex) => Promise<T>): Promise<T> {
    if (this.#isClosed) throw new Error("the server is stopping");
    const root = this.#options.root ?? rootFor(offered);
    const project = this.#open.get(root) ?? this.#openProject(root);
    this.#root = root;
    project.calls++;
    try {
      return await work(await project.index);
    } finally {
      project.calls--;
      for (const [other, { calls }] of this.#open) if (other !== this.#root && calls === 0) void this.#close(other);
    }
  }

  /** Starts the build that the first call would otherwise wait for. That call reports a failure again. */
  buildInBackground(offered: readonly string[] = []): void {
    this.use(offered, (index) => index.ensureFresh()).catch((error: unknown) => {
      if (!this.#isClosed) this.warn(messageOf(error));
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#open.keys()].map((root) => this.#close(root)));
  }

  #openProject(root: string): Project {
    const index = openIndex({
      ...this.#options,
      root,
      onBadConfig: "warn",
      confirm: "background",
      onLog: (_level, message) => this.warn(message),
      onProgress: (progress) => {
        if (progress.phase === "parse") this.progress = progress.done < progress.total ? progress : undefined;
      },
    });
    // The next call tries again: the user may have mended the cause.
    index.catch(() => this.#open.delete(root));
    const project = { index, calls: 0 };
    this.#open.set(root, project);
    return project;
  }

  async #close(root: string): Promise<void> {
    const project = this.#open.get(root);
    this.#open.delete(root);
    await project?.index.then((index) => index.close()).catch((error: unknown) => this.warn(messageOf(error)));
  }
}
