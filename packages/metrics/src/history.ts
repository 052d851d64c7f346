import { printableJson } from "@arch-index/model";
import type { RunMetrics } from "./run.js";

/**
 * Adds a run to the text of a history, a JSON array with the oldest run first, and keeps the last `limit`.
 * Earlier entries stay as they are. `damaged` means that the old text was no array, so the new one starts afresh:
 * the caller should set the old one aside and say so.
 */
export function appendToHistory(
  previousText: string | undefined,
  run: RunMetrics,
  limit: number,
): { text: string; damaged: boolean } {
  const previous = parseHistory(previousText ?? "");
  const runs = [...(previous ?? []), run];
  const kept = runs.slice(Math.max(runs.length - limit, 0));
  return { text: `${printableJson(kept, 2)}\n`, damaged: previous === undefined };
}

function parseHistory(text: string): unknown[] | undefined {
  try {
    // Trimming also removes a byte-order mark.
    const value: unknown = JSON.parse(text.trim() || "[]");
    return Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
