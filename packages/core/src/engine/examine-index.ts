import { messageOf, type Warning } from "@arch-index/model";
import type { CallOptions, OpenOptions } from "../api.js";
import type { Finding } from "../lsp/api.js";
import { stampOf } from "../storage/files.js";
import { Engine } from "./engine.js";
import { markingFaults } from "./faults.js";
import { render, survey, synchronize } from "./synchronize.js";

/** Does all of a refresh but its writes, to see whether the next one will work. */
export async function examineIndex(root: string, options: OpenOptions & CallOptions): Promise<Finding[]> {
  const faults: string[] = [];
  const onWarning = ({ code, message }: Warning): unknown => code === "internal-fault" && faults.push(message);
  const config = { ...options.config, logging: { level: "warn" as const } };
  const engine = new Engine(root, { ...options, config, onBadConfig: "warn", onWarning });
  const close = (): Promise<void> => engine.close();
  options.signal?.addEventListener("abort", close);
  const exists = stampOf(engine.folder.indexPath) !== undefined;
  try {
    const obstacle = engine.folder.obstacleToWriting();
    if (obstacle) faults.push(`it cannot be written, so queries answer from memory: ${obstacle}`);
    if (exists) await engine.exclusive(() => markingFaults(() => refreshInMemory(engine)));
  } catch (error) {
    options.signal?.throwIfAborted();
    faults.push(`it cannot be refreshed: ${messageOf(error)}`);
  } finally {
    options.signal?.removeEventListener("abort", close);
    await close();
  }
  if (faults.length > 0) return faults.map((message) => ({ topic: "index", status: "broken", message }));
  return [{ topic: "index", status: "ok", message: exists ? "can be refreshed" : "is not built yet" }];
}

async function refreshInMemory(engine: Engine): Promise<void> {
  await synchronize(engine, await survey(engine), "baseline_analyze");
  await render(engine);
}
