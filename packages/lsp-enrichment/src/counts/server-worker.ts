import { setTimeout as sleep } from "node:timers/promises";
import { type OpenDocument, ServerError, type Session } from "@arch-index/lsp-client";
import { folderOf } from "@arch-index/model";
import type { Connections } from "../connections.js";
import { inParallel } from "../in-parallel.js";
import { isAboutOneRequest, reportRefusal } from "../server-errors.js";
import { askAbout } from "./ask.js";
import type { Confirmation } from "./confirmations.js";
import { findMentions } from "./mentions.js";
import type { Candidate } from "./plan.js";
import { type CandidateWithUses, ProjectChanged, type SnapshotReader } from "./snapshot-reader.js";

/** Symbols that are this close in the queue share one opening of their file. */
const WINDOW = 32;
const MAX_KEPT_OPEN = 1500;
/** A throttled worker rests for this share of the time that it has worked. */
const REST = { share: 0.5, longestMs: 2000 } as const;

export interface WorkerContext {
  readonly reader: SnapshotReader;
  readonly connections: Connections;
  readonly signal: AbortSignal;
  /** The part of `signal` that aborts when the time is up. */
  readonly deadline: AbortSignal;
  readonly isThrottled: boolean;
  onConfirmation(confirmation: Confirmation): void;
}

/** Asks one server about its candidates, in order, until they run out or it cannot go on. */
export class ServerWorker {
  /** The server has been asked, and has neither failed nor settled a count yet. */
  isWaiting = false;
  readonly language: string;
  readonly candidates: Candidate[] = [];
  readonly #session: Session;
  readonly #context: WorkerContext;

  constructor(context: WorkerContext, session: Session, language: string) {
    this.#context = context;
    this.#session = session;
    this.language = language;
  }

  async run(): Promise<void> {
    const { reader, connections, signal } = this.#context;
    try {
      this.isWaiting = true;
      await this.#session.whenLoaded({ signal });
      const keptOpen = this.#isLimited() ? undefined : await this.#filesToKeepOpen();
      const [first] = keptOpen ?? [];
      if (first === undefined) await this.#work(undefined);
      else {
        const { text } = reader.source(first);
        await this.#session.withDocument(first, text, () => this.#work(keptOpen), { companions: keptOpen });
      }
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      if (error.reason === "outdated" || error.reason === "closed") throw new ProjectChanged();
      reportRefusal(connections, this.language, error);
    }
    this.isWaiting = false;
  }

  async #work(keptOpen: readonly string[] | undefined): Promise<void> {
    const { reader, signal, isThrottled } = this.#context;
    const { host, snapshot } = reader;
    const mentionsOf = await findMentions(host, snapshot, this.language, signal);
    for (const [path, batch] of batchesOf(this.candidates)) {
      if (this.#isLimited()) return;
      const started = performance.now();
      const candidates = await reader.withUses(batch, signal);
      await this.#session.withDocument(path, reader.source(path).text, (document) =>
        inParallel(candidates, host.settings.config.lsp.references_batch_concurrency, (candidate) =>
          this.#decide(document, candidate, mentionsOf(candidate.symbol.name), keptOpen),
        ),
      );
      const elapsed = performance.now() - started;
      host.noteTime(path, this.language, "enrich", elapsed);
      if (isThrottled) await sleep(Math.min(elapsed * REST.share, REST.longestMs), undefined, { signal });
    }
  }

  async #decide(
    document: OpenDocument,
    candidate: CandidateWithUses,
    mentions: readonly string[],
    keptOpen: readonly string[] | undefined,
  ): Promise<void> {
    const { reader, signal, deadline, onConfirmation } = this.#context;
    const { path, position, file, certain, possible } = candidate;
    const related = [...new Set([path, ...mentions, ...[...certain, ...possible].map((place) => place.path)])];
    const report = (outcome: Confirmation["outcome"]): void => {
      const users = typeof outcome === "object" ? outcome.uses.map((use) => use.path) : [];
      const numbers = { count: file.usage.counts[position] ?? 0, possible: file.usage.possible[position] ?? 0 };
      onConfirmation({ path, position, outcome, ...numbers, watched: [...new Set([...related, ...users])] });
    };
    try {
      const found = await askAbout(candidate, { reader, session: this.#session, document, related, keptOpen, signal });
      if (found || !this.#isLimited()) report(found ?? "declined");
    } catch (error) {
      // Otherwise a symbol that takes longer than a whole build would hold up the others at every build.
      if (isAboutOneRequest(error) || (deadline.aborted && this.isWaiting)) report("postponed");
      if (!isAboutOneRequest(error)) throw error;
    }
    this.isWaiting = false;
  }

  /** A server that searches only what is open loads its projects anew whenever that changes, so it is shown all. */
  async #filesToKeepOpen(): Promise<string[] | undefined> {
    const { reader, signal } = this.#context;
    const oneOfEachFolder = new Map(this.candidates.map(({ path }) => [folderOf(path), path]));
    if (!(await this.#session.needsCompanions([...oneOfEachFolder.values()], { signal }))) return undefined;
    const files = [...reader.files.values()].filter(({ path }) => reader.isReadable(path, this.language));
    return files.length <= MAX_KEPT_OPEN ? files.map(({ path }) => path) : undefined;
  }

  /** The server cannot see the whole project, so none of its answers is a count. The client has warned of it. */
  #isLimited(): boolean {
    return this.#context.connections.states().some(({ languages, root, failures, problem }) => {
      return languages.includes(this.language) && root === this.#session.root && failures === 0 && problem;
    });
  }
}

function* batchesOf(candidates: readonly Candidate[]): Iterable<[string, Candidate[]]> {
  for (let start = 0; start < candidates.length; start += WINDOW) {
    const byFile = new Map<string, Candidate[]>();
    for (const it of candidates.slice(start, start + WINDOW)) byFile.set(it.path, [...(byFile.get(it.path) ?? []), it]);
    yield* byFile;
  }
}
