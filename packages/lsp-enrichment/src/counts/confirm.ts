import { setTimeout as sleep } from "node:timers/promises";
import type { ConfirmResult } from "@arch-index/model";
import { type ConfirmationContext, ConfirmationPass } from "./confirmation-pass.js";

/** Each edit during the work starts it anew, with what still holds. The next call does what is then left. */
const MAX_PASSES = 20;
/** Background work lets a burst of edits, and the answers that follow it, go first. */
const PAUSE_MS = 500;

/** Confirms counts until none is left or the time is up, and leaves them in the index. */
export async function confirmCounts(context: ConfirmationContext, budgetMs: number): Promise<ConfirmResult> {
  const { signal, isBackground } = context;
  const started = performance.now();
  const deadline = new AbortController();
  const timer = budgetMs > 0 ? setTimeout(() => deadline.abort(), budgetMs) : undefined;
  try {
    for (let number = 1; ; number++) {
      if (isBackground) await sleep(PAUSE_MS, undefined, { signal, ref: false });
      const pass = await ConfirmationPass.plan(context);
      const isCurrent = await pass.run(deadline.signal);
      signal.throwIfAborted();
      if (isCurrent || deadline.signal.aborted || number === MAX_PASSES) break;
    }
  } finally {
    clearTimeout(timer);
  }
  const { candidates, confirmed, unconfirmable } = (await ConfirmationPass.plan(context)).plan;
  const outOfTime = deadline.signal.aborted && candidates.length > 0;
  return { confirmed, unconfirmable, remaining: candidates.length, outOfTime, durationMs: performance.now() - started };
}
