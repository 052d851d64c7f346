import { compareText } from "@arch-index/model";
import type { Durations, RunMetrics, SlowFile } from "./run.js";

export interface FileTiming {
  readonly path: string;
  readonly language: string;
  /** Milliseconds by stage. */
  readonly stages: Durations;
}

type Totals = Map<string, number>;

/** Collects the timings of one run. Times given twice under one name add up. */
export class RunRecorder {
  private readonly startedAt = Date.now();
  private readonly start = performance.now();
  private readonly phases: Totals;
  private readonly stages: Totals;
  private readonly languages = new Map<string, Totals>();
  private readonly files = new Map<string, { language: string; stages: Totals }>();

  /** The names are reported in this order, with 0 for any that did not run. */
  constructor(names: { readonly phases: readonly string[]; readonly stages: readonly string[] }) {
    this.phases = new Map(names.phases.map((name) => [name, 0]));
    this.stages = new Map(names.stages.map((name) => [name, 0]));
  }

  /** Runs `work` and adds its time to a phase, even if it fails. */
  async time<T>(phase: string, work: () => Promise<T> | T): Promise<T> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      add(this.phases, phase, performance.now() - start);
    }
  }

  /** Adds time to a file, and so to its language and the run. */
  addFile({ path, language, stages }: FileTiming): void {
    const file = this.files.get(path) ?? { language, stages: new Map() };
    this.files.set(path, file);
    for (const [stage, ms] of Object.entries(stages)) {
      add(file.stages, stage, ms);
      this.addStage(stage, language, ms);
    }
  }

  /** Adds time that belongs to no one file, such as loading a grammar. */
  addStage(stage: string, language: string, ms: number): void {
    const totals = this.languages.get(language) ?? new Map();
    this.languages.set(language, totals);
    add(totals, stage, ms);
    add(this.stages, stage, ms);
  }

  /** The run so far, with its `topN` slowest files. */
  finish({ topN, details = {} }: { readonly topN: number; readonly details?: RunMetrics["details"] }): RunMetrics {
    const languages = [...this.languages].sort(([a], [b]) => compareText(a, b));
    return {
      started_at: new Date(this.startedAt).toISOString(),
      total_ms: round(performance.now() - this.start),
      files: this.files.size,
      phases: report(this.phases, this.phases),
      stages: report(this.stages, this.stages),
      stages_by_language: Object.fromEntries(languages.map(([name, totals]) => [name, report(this.stages, totals)])),
      slowest_files: this.slowestFiles(topN),
      details,
    };
  }

  private slowestFiles(count: number): SlowFile[] {
    return [...this.files]
      .map(([path, file]) => ({ path, ...file, total: [...file.stages.values()].reduce((sum, ms) => sum + ms, 0) }))
      .sort((a, b) => b.total - a.total || compareText(a.path, b.path))
      .slice(0, Math.max(count, 0))
      .map(({ path, language, stages, total }) => ({
        path,
        language,
        ...report(this.stages, stages, "_ms"),
        total_ms: round(total),
      }));
  }
}

function add(totals: Totals, name: string, ms: number): void {
  totals.set(name, (totals.get(name) ?? 0) + ms);
}

function report(names: Totals, totals: Totals, suffix = ""): Durations {
  return Object.fromEntries([...names.keys()].map((name) => [name + suffix, round(totals.get(name) ?? 0)]));
}

/** Rounds to the microsecond. */
function round(ms: number): number {
  return Math.round(ms * 1000) / 1000;
}
