import { closeSync, constants, openSync, readSync, type Stats } from "node:fs";
import { holdsCredentials } from "./credential-files.js";
import { failureOf } from "./disk.js";
import { HEAD_BYTES } from "./signs.js";

const EXECUTABLE = 0o111;

/**
 * The first bytes of a file, or `undefined` if it cannot be read. One that is named like credentials is opened only
 * if it is a program, such as `bin/rotate-secrets`.
 */
export function sniff(path: string, location: string, { mode }: Stats): string | undefined {
  if (!(mode & EXECUTABLE) && holdsCredentials(path)) return "";
  let descriptor: number | undefined;
  try {
    descriptor = openSync(location, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const head = Buffer.alloc(HEAD_BYTES);
    return head.toString("utf8", 0, readSync(descriptor, head));
  } catch (error) {
    failureOf(error);
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
