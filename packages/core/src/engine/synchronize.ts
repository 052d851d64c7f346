import type { Scan } from "@arch-index/file-selection";
import type { RunRecorder } from "@arch-index/metrics";
import type { ConfirmedCounts } from "../lsp/servers.js";
import { analyze, reconcile } from "./analyze.js";
import type { Engine } from "./engine.js";
import { warningsAboutUnresolved } from "./faults.js";
import type { Phase } from "./metrics.js";
import { compare, countsAsChange, type Differences, isSameContent } from "./snapshot.js";
import { warningsAboutFiles, warningsAboutParsers } from "./warnings.js";

/** One look at the disk, and how it differs from the workspace. */
export interface Survey extends Differences {
  readonly scan: Scan;
  /** Marks up to this number were made before the look. */
  readonly sequence: number;
}

export async function survey(engine: Engine): Promise<Survey> {
  const { snapshot } = engine.workspace;
  const sequence = engine.changes.latest;
  const scan = await engine.scanner.scan(engine.signal);
  engine.directories = scan.directories;
  return { scan, sequence, ...compare(snapshot, scan, engine.settings.readingKey) };
}

/** Makes the workspace's snapshot that of the survey, writing nothing. Returns how many files had to be parsed. */
export async function synchronize(
  engine: Engine,
  found: Survey,
  phase: Phase,
  recorder?: RunRecorder,
): Promise<number> {
  const { root, settings, pool, signal, workspace, options, warnings } = engine;
  const earlier = workspace.snapshot;
  const keys = {
    readingKey: settings.readingKey,
    contextKey: JSON.stringify([[...settings.modes], found.scan.skipped]),
  };
  if (found.suspects.length === 0 && found.removed.length === 0 && keys.contextKey === earlier.contextKey) return 0;

  const analyzer = {
    root,
    settings,
    pool,
    warnings,
    signal,
    recorder,
    store: workspace.store,
    onProgress: options.onProgress,
    whileParsing: () => workspace.preload(signal),
  };
  const analysis = await timed(recorder, phase, () => analyze(analyzer, earlier, found.suspects));
  const later = await timed(recorder, "reconcile", () => reconcile(earlier, found.scan, analysis, keys));
  const changed = [...analysis.entries].filter(
    ([suspect, entry]) => countsAsChange(earlier, suspect) && !isSameContent(suspect.earlier, entry),
  );
  engine.changes.notice([...changed.map(([{ path }]) => path), ...found.removed]);
  workspace.snapshot = later;
  if (later.fingerprint !== earlier.fingerprint) {
    warnings.set("files", warningsAboutFiles(earlier, later, settings.served.wanted));
  }
  warnings.set("parsers", warningsAboutParsers(later));
  return analysis.parsed;
}

export function timed<T>(recorder: RunRecorder | undefined, phase: Phase, work: () => Promise<T> | T): Promise<T> | T {
  return recorder ? recorder.time(phase, work) : work();
}

/** The bytes of the index of the workspace's snapshot. */
export async function render(
  engine: Engine,
  recorder?: RunRecorder,
): Promise<{ chunks: Uint8Array[]; resolved: number; confirmed: ConfirmedCounts | undefined }> {
  const { workspace, settings, signal } = engine;
  const { model, resolved } = await timed(recorder, "reconcile", () => workspace.updateModel(signal));
  engine.warnings.set("resolving", warningsAboutUnresolved(model.graph.faults()));
  const { fingerprint, skipped } = workspace.snapshot;
  const counted = await timed(recorder, "reconcile", () => engine.servers.filesOf(model));
  const chunks = await timed(recorder, "render", () => {
    const dependencies = model.graph.dependencies();
    const files = [...counted.files.values()];
    return workspace.renderer.render({ fingerprint, modes: settings.modes, files, skipped, dependencies }, signal);
  });
  return { chunks, resolved, confirmed: counted.confirmed };
}
