import { plural, printableJson } from "@arch-index/model";
import type { RunMetrics, SlowFile } from "./run.js";

/** A run as lines for a log. */
export function describeRun(run: RunMetrics): string[] {
  const languages = Object.entries(run.stages_by_language);
  return [
    `run: ${duration(run.total_ms)}, ${plural(run.files, "file")} analyzed`,
    `phases: ${list(Object.entries(run.phases))}`,
    `stages: ${list(Object.entries(run.stages))}`,
    ...languages.map(([language, stages]) => `stages (${language}): ${list(Object.entries(stages))}`),
    ...run.slowest_files.map(describeFile),
  ];
}

function describeFile({ path, language: _language, total_ms, ...stages }: SlowFile): string {
  const spent = Object.entries<number>(stages)
    .filter(([, ms]) => ms > 0)
    .map(([key, ms]): [string, number] => [key.replace(/_ms$/, ""), ms]);
  // A path may hold a line break.
  return `slow file: ${printableJson(path).slice(1, -1)} ${duration(total_ms)} (${list(spent)})`;
}

function list(durations: readonly [string, number][]): string {
  return durations.map(([name, ms]) => `${name} ${duration(ms)}`).join(", ") || "none";
}

function duration(ms: number): string {
  return `${ms.toFixed(1)} ms`;
}
