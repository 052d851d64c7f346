/** Timings of runs, and their history. The caller names the phases and stages, and owns the disk. */
export { describeRun } from "./describe.js";
export { appendToHistory } from "./history.js";
export { type FileTiming, RunRecorder } from "./recorder.js";
export type { RunMetrics, SlowFile } from "./run.js";
