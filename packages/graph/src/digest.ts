import { createHash } from "node:crypto";

/** A short hash of a JSON value. */
export function digest(value: unknown): string {
  return createHash("sha1").update(JSON.stringify(value)).digest("base64url").slice(0, 16);
}
