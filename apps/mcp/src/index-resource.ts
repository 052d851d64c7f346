import { readFile } from "node:fs/promises";
import { type ArchIndex, ArchIndexError } from "@arch-index/core";
import { plural, printable } from "@arch-index/core/internal";
import {
  ProtocolError,
  ProtocolErrorCode,
  type ReadResourceResult,
  type Resource,
  ResourceNotFoundError,
  type ResourceTemplateType,
} from "@modelcontextprotocol/server";

const URI = "arch-index://index";
const LINES_URI = /^arch-index:\/\/index(?:\/(\d+)-(\d+))?$/;
const MIME_TYPE = "text/markdown";
/** The official client drops the connection at a message of 10 MB. */
const MAX_BYTES = 4 * 1024 * 1024;
const NEWLINE = 0x0a;

export const INDEX_RESOURCE: Resource = {
  uri: URI,
  name: "ARCH_INDEX.md",
  description: "The whole index: every file and symbol, with line ranges. Large; its first 150 lines are an overview.",
  mimeType: MIME_TYPE,
};

export const INDEX_LINES: ResourceTemplateType = {
  uriTemplate: `${URI}/{first}-{last}`,
  name: "Lines of ARCH_INDEX.md",
  description: "The part of the index that a pointer such as @41-53 names.",
  mimeType: MIME_TYPE,
};

/** Checks the URI, and returns the work that reads it from a fresh index. */
export function readerOf(uri: string, signal: AbortSignal): (index: ArchIndex) => Promise<ReadResourceResult> {
  const match = LINES_URI.exec(uri);
  if (!match) throw new ResourceNotFoundError(printable(uri));
  const first = Number(match[1] ?? 1);
  const last = Number(match[2] ?? Number.POSITIVE_INFINITY);
  if (first < 1 || last < first) throw badLines("Lines count from 1, and the first comes before the last.");

  return async (index) => {
    const { saved } = await index.ensureFresh({ signal });
    if (!saved)
      throw new ArchIndexError("environment", `${index.indexPath} could not be written. The tools still work.`);
    const text = linesOf(await readFile(index.indexPath), first, last);
    return { contents: [{ uri, mimeType: MIME_TYPE, text }] };
  };
}

function linesOf(bytes: Buffer, first: number, last: number): string {
  const starts: number[] = [];
  for (let at = 0; at < bytes.length; at = bytes.indexOf(NEWLINE, at) + 1 || bytes.length) starts.push(at);
  const start = starts[first - 1];
  if (start === undefined) throw badLines(`The index has only ${plural(starts.length, "line")}.`);
  const end = starts[last] ?? bytes.length;
  if (end - start <= MAX_BYTES) return bytes.toString("utf8", start, end);

  const shown = starts.findLastIndex((at) => at - start <= MAX_BYTES);
  const final = Math.min(last, starts.length);
  const notice = `… ${final - shown} more ${final - shown === 1 ? "line" : "lines"}; read ${URI}/${shown + 1}-${final}`;
  return `${bytes.toString("utf8", start, starts[shown])}${notice}\n`;
}

function badLines(message: string): ProtocolError {
  return new ProtocolError(ProtocolErrorCode.InvalidParams, message);
}
