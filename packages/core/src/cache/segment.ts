import { randomUUID } from "node:crypto";
import { closeSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";
import { closeInBackground, openRegular } from "../storage/files.js";

declare const ARCH_INDEX_BUILD_ID: string | undefined;

/** A hash of the sources that this was built from. Any other build may extract other facts. */
const VERSION = typeof ARCH_INDEX_BUILD_ID === "string" ? ARCH_INDEX_BUILD_ID : "unbundled";
/** The size and checksum of the table. */
const FOOTER_BYTES = 8;

/** The cache is derived, so whoever catches this drops it and starts again. */
export class CorruptCache extends Error {}

interface Table {
  readonly version: string;
  readonly id: string;
  /** The segment that this one adds to. */
  readonly baseId?: string | undefined;
  readonly keys: readonly string[];
  /** Where each value ends, which is where the next starts. */
  readonly ends: readonly number[];
  readonly checksums: readonly number[];
}

/** One immutable cache file: the values, then a table of them. A value is read and verified when it is asked for. */
export class Segment {
  readonly #descriptor: number;
  readonly #table: Table;
  readonly #positions = new Map<string, number>();

  private constructor(descriptor: number, table: Table) {
    this.#descriptor = descriptor;
    this.#table = table;
    for (let position = 0; position < table.keys.length; position++) {
      this.#positions.set(table.keys[position] as string, position);
    }
  }

  /** `undefined` for a file that is missing, damaged or of another version. */
  static open(path: string): Segment | undefined {
    let descriptor: number | undefined;
    try {
      const opened = openRegular(path);
      descriptor = opened.descriptor;
      const tableEnd = opened.stamp.size - FOOTER_BYTES;
      const footer = readRange(descriptor, tableEnd, opened.stamp.size);
      const bytes = readRange(descriptor, tableEnd - footer.readUInt32LE(0), tableEnd);
      const table: Table | undefined = crc32(bytes) === footer.readUInt32LE(4) ? JSON.parse(String(bytes)) : undefined;
      if (table?.version === VERSION) return new Segment(descriptor, table);
    } catch {
      // Unreadable is as good as absent.
    }
    if (descriptor !== undefined) closeSync(descriptor);
    return undefined;
  }

  /** The bytes of a new segment. */
  static *encode(keys: readonly string[], read: (key: string) => Buffer, baseId?: string): Generator<Uint8Array> {
    const ends: number[] = [];
    const checksums: number[] = [];
    for (const key of keys) {
      const value = read(key);
      ends.push((ends.at(-1) ?? 0) + value.length);
      checksums.push(crc32(value));
      yield value;
    }
    const table: Table = { version: VERSION, id: randomUUID(), baseId, keys, ends, checksums };
    const bytes = Buffer.from(JSON.stringify(table));
    const footer = Buffer.alloc(FOOTER_BYTES);
    footer.writeUInt32LE(bytes.length, 0);
    footer.writeUInt32LE(crc32(bytes), 4);
    yield bytes;
    yield footer;
  }

  get id(): string {
    return this.#table.id;
  }

  get baseId(): string | undefined {
    return this.#table.baseId;
  }

  get keys(): readonly string[] {
    return this.#table.keys;
  }

  get bytes(): number {
    return this.#table.ends.at(-1) ?? 0;
  }

  sizeOf(key: string): number | undefined {
    const position = this.#positions.get(key);
    return position === undefined
      ? undefined
      : (this.#table.ends[position] ?? 0) - (this.#table.ends[position - 1] ?? 0);
  }

  get(key: string): Buffer | undefined {
    const position = this.#positions.get(key);
    if (position === undefined) return undefined;
    const { ends, checksums } = this.#table;
    const value = readRange(this.#descriptor, ends[position - 1] ?? 0, ends[position] ?? 0);
    if (crc32(value) !== checksums[position]) throw new CorruptCache(`the cached value of ${key} is damaged`);
    return value;
  }

  close(): void {
    closeInBackground(this.#descriptor);
  }
}

function readRange(descriptor: number, start: number, end: number): Buffer {
  if (start < 0) throw new CorruptCache("a cache file is too short");
  const bytes = Buffer.allocUnsafe(end - start);
  try {
    if (readSync(descriptor, bytes, 0, bytes.length, start) === bytes.length) return bytes;
  } catch (cause) {
    // On a network file system, a file that another machine has replaced can no longer be read.
    throw new CorruptCache("a cache file cannot be read", { cause });
  }
  throw new CorruptCache("a cache file was cut");
}
