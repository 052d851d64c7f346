import { isAbsolute, relative, resolve, sep } from "node:path";
import type { Config } from "@arch-index/config";
import { ArchIndexError } from "@arch-index/model";
import type { ArchIndex, CallOptions, OpenOptions, RefreshResult } from "./api.js";
import { DEFAULT_BUDGET } from "./budget.js";
import { Engine } from "./engine/engine.js";
import { markingFaults } from "./engine/faults.js";
import { check, statusOf } from "./engine/status.js";
import { watchProject } from "./engine/watch.js";
import { explainMissingCode } from "./installation.js";
import { Refreshes } from "./lsp/refreshes.js";
import { openView, SourceMoved, type View } from "./queries/view.js";
import { resolveRoot } from "./resolve-root.js";

type Queries = typeof import("./queries/index.js");

const DEFAULT_DIRTY_LIMIT = 20;
const MAX_READ_ATTEMPTS = 20;

/**
 * Opens a project. It reads the configuration and nothing else: the first call that needs the index builds it.
 * Rejects with an `ArchIndexError` for a bad root or configuration.
 */
export async function openIndex(options: OpenOptions = {}): Promise<ArchIndex> {
  const engine = new Engine(resolveRoot(options), options);
  const queue = new Refreshes(engine);
  let hasRefreshed = false;
  let closing: Promise<void> | undefined;

  const call = async <T>(work: () => Promise<T>, { signal }: CallOptions = {}): Promise<T> => {
    engine.signal.throwIfAborted();
    signal?.throwIfAborted();
    try {
      return await (signal ? untilAborted(work(), signal) : work());
    } catch (error) {
      throw explainMissingCode(error);
    }
  };
  const refresh = (full: boolean, explicit: boolean): Promise<RefreshResult> => {
    const isFirst = !hasRefreshed;
    hasRefreshed = true;
    return queue.afterRefresh({ full, explicit: explicit || isFirst }, (result) => result);
  };
  const read = async <T>(query: (view: View) => Promise<T> | T, attempt = 1): Promise<T> => {
    try {
      return await queue.afterRefresh({ full: false, explicit: false }, async () => query(await openView(engine)));
    } catch (error) {
      if (!(error instanceof SourceMoved)) throw error;
      if (attempt === MAX_READ_ATTEMPTS) throw new ArchIndexError("environment", error.message);
      return read(query, attempt + 1);
    }
  };
  const ask = <T>(query: (queries: Queries, view: View) => T, options: CallOptions | undefined): Promise<T> =>
    call(() => read(async (view) => query(await loadQueries(), view)), options);
  const askAbout = <T>(target: string, query: (queries: Queries, view: View) => T, options?: CallOptions): Promise<T> =>
    ask(query, options).then((answer) => {
      queue.background.prefer(target);
      return answer;
    });

  return {
    root: engine.root,
    indexPath: engine.folder.indexPath,
    config: (): Config => structuredClone(engine.currentSettings().config),
    ensureFresh: (options) => call(() => refresh(false, false), options),
    refreshDirty: (options) => call(() => refresh(false, true), options),
    reloadFull: (options) => call(() => refresh(true, true), options),
    markDirty: (paths) => {
      for (const path of paths) {
        const inside = relative(engine.root, resolve(engine.root, path)).split(sep).join("/");
        if (inside !== "" && inside.split("/")[0] !== ".." && !isAbsolute(inside)) engine.changes.mark(inside);
      }
    },
    status: (options) => call(() => statusOf(engine, options?.dirtyLimit ?? DEFAULT_DIRTY_LIMIT), options),
    check: (options) => call(() => engine.exclusive(() => markingFaults(() => check(engine))), options),
    watch: ({ signal, onRefresh } = {}) => {
      const stop = signal ? AbortSignal.any([signal, engine.signal]) : engine.signal;
      return call(() => watchProject(engine, () => untilAborted(refresh(false, false), stop), stop, onRefresh));
    },
    find: (query, options = {}) => ask((queries, view) => queries.find(view, query, options), options),
    map: (focus = [], options) =>
      ask((queries, view) => queries.map(view, [focus].flat(), options?.budget ?? DEFAULT_BUDGET), options),
    show: (target, options) => askAbout(target, (queries, view) => queries.show(view, target), options),
    refs: (target, options) => askAbout(target, (queries, view) => queries.refs(view, target), options),
    impact: async (targets = [], options = {}) => {
      const { since, signal } = options;
      if (since === undefined && targets.length === 0) {
        throw new ArchIndexError("bad-argument", "give targets, or a revision to compare with (since)");
      }
      const { changedSince, formerOutlines } = await call(loadQueries);
      const changes = since === undefined ? undefined : await changedSince(engine.root, since, signal);
      const former = changes ? await formerOutlines(engine, changes, signal) : [];
      return ask((queries, view) => queries.impact(view, [targets].flat(), changes?.paths ?? [], former), options);
    },
    deps: (path, options) => ask((queries, view) => queries.deps(view, path, options?.cycles ?? false), options),
    export: (options) => ask((queries, view) => queries.exportIndex(view, options?.references ?? false), options),
    confirm: (options = {}) => call(() => queue.confirm(options), options),
    lsp: (operation, target, options) =>
      call(
        async () => (await import("./lsp/operations.js")).operate(queue, operation, target, options?.signal),
        options,
      ),
    close: () => {
      closing ??= engine.close();
      return closing;
    },
  };
}

/** A build needs none of them. */
function loadQueries(): Promise<Queries> {
  return import("./queries/index.js");
}

function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
