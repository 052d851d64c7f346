import { type Held, hold } from "@arch-index/model";

/** Where a graph keeps its records between processes. */
export interface GraphStore {
  get(key: string): Buffer | undefined;
  /** Reads a record that another record refers to, and throws if it is missing. */
  require(key: string): Buffer;
  put(key: string, bytes: Buffer): void;
}

/** @deprecated Use `GraphStore`. */
export type Shelf = GraphStore;

/** Holds one record for each file, and reads it from the store on first use. */
export class FileRecords<Item extends object> {
  readonly #store: GraphStore;
  readonly #prefix: string;
  readonly #decoded = new Map<string, Held<Item>>();
  readonly #unsaved = new Map<string, Buffer>();

  constructor(store: GraphStore, prefix: string) {
    this.#store = store;
    this.#prefix = prefix;
  }

  /** Throws if the file has no record. */
  get(path: string): Item {
    let record = this.#decoded.get(path)?.deref();
    if (!record) {
      record = decode<Item>(this.#unsaved.get(path) ?? this.#store.require(this.keyOf(path)));
      this.#decoded.set(path, hold(record, this.#decoded.size));
    }
    return record;
  }

  set(path: string, record: Item): void {
    this.#decoded.set(path, hold(record, this.#decoded.size));
    this.#unsaved.set(path, encode(record));
  }

  delete(path: string): void {
    this.#decoded.delete(path);
    this.#unsaved.delete(path);
  }

  keyOf(path: string): string {
    return this.#prefix + path;
  }

  save(): void {
    for (const [path, bytes] of this.#unsaved) this.#store.put(this.keyOf(path), bytes);
    this.#unsaved.clear();
  }
}

export function encode(record: unknown): Buffer {
  return Buffer.from(JSON.stringify(record));
}

export function decode<Item>(bytes: Buffer): Item {
  return JSON.parse(bytes.toString());
}
