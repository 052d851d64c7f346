import { createHash } from "node:crypto";

/** A short answer that stands for a long one. */
export function digest(value: unknown): string {
  return createHash("sha1").update(JSON.stringify(value)).digest("base64url").slice(0, 16);
}
